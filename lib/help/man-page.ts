import { loadCommands } from '../../combinators/engine/index.js'
import type { HelpMessages } from '../../combinators/errors/messages/help.js'
import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { LIST_MARKER } from '../core/dedent.js'
import { displayable } from '../core/display.js'
import { type HelpEntry, listedChoices } from './entries.js'
import { allPages, type ManualSettings } from './manual.js'
import { deprecationOf, type HelpPage, synopsisOf } from './page.js'
import { textsFor } from './texts.js'

const ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\e',
  '-': '\\-',
  '"': '\\(dq',
  "'": '\\(aq',
  '`': '\\(ga',
  '^': '\\(ha',
  '~': '\\(ti',
}

/** One line of text in which nothing is markup. */
function roff(text: string): string {
  const unicode = (character: string): string =>
    `\\[u${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}]`
  return displayable(text)
    .replace(/[ \t\n]+/g, ' ')
    .trim()
    .replace(/[\\\-"'`^~]|[^ -~]/gu, (character) => ESCAPES[character] ?? unicode(character))
}

/** Running text as short input lines, none of which can be taken for a request. */
function textLines(text: string): string[] {
  const lines = roff(text).match(/\S.{0,70}(?= |$)|\S+/g) ?? []
  return lines.map((line) => (line[0] === '.' ? `\\&${line}` : line))
}

/** One line of a description. An item of a list hangs. */
function descriptionLine(line: string): string[] {
  const [marker] = LIST_MARKER.exec(line.trim()) ?? []
  if (!marker) return textLines(line)
  const hang = marker.trim().length + 1
  const margin = line.search(/\S/) + hang
  return [`.in +${margin}n`, `.ti -${hang}n`, ...textLines(line), `.in -${margin}n`]
}

/** Paragraphs, with `separator` between them. Line breaks inside one are kept. */
function paragraphs(texts: readonly (string | undefined)[], separator: string): string[] {
  const blocks = texts.flatMap((text) => text?.split(/\n\s*\n/) ?? [])
  const joined = (parts: string[][], between: string): string[] =>
    parts.filter(({ length }) => length > 0).flatMap((part, at) => (at === 0 ? part : [between, ...part]))
  return joined(
    blocks.map((block) => joined(block.split('\n').map(descriptionLine), '.br')),
    separator,
  )
}

const tagged = (term: string, body: readonly string[]): string[] => ['.TP', `.B "\\&${roff(term)}"`, ...body]

function entryLines(entry: HelpEntry): string[] {
  const facts = entry.facts.map((fact) => `[${fact}]`)
  const choices = listedChoices(entry).flatMap(({ value, description }) =>
    tagged(value, paragraphs([description], '.IP')),
  )
  return tagged(entry.term, [
    ...paragraphs([[entry.summary ?? '', ...facts].join(' '), entry.details], '.IP'),
    ...(choices.length > 0 ? ['.RS', ...choices, '.RE'] : []),
  ])
}

const section = (macro: string, title: string, body: readonly string[]): string[] =>
  body.length > 0 ? [`${macro} "${roff(title) || '\\&'}"`, ...body] : []

function bodyOf(page: HelpPage, say: HelpMessages, macro: string, titled: (title: string) => string): string[] {
  const examples = page.examples.flatMap(({ line, note }) => tagged(line, paragraphs([note], '.IP')))
  // Each command's page would repeat the inherited options, which the pages above it already list.
  const own = page.sections.filter(({ owner }) => page.path.length === 0 || owner !== 'parent')
  return [
    ...own.flatMap(({ title, description, entries }) =>
      section(macro, titled(title), [...paragraphs([description], '.PP'), ...entries.flatMap(entryLines)]),
    ),
    ...section(macro, titled(say.rules), paragraphs(page.rules, '.PP')),
    ...section(macro, titled(say.examples), examples),
  ]
}

function commandLines(page: HelpPage, say: HelpMessages): string[] {
  const aliases = page.aliases.length > 0 ? `${say.heading(say.aliases)} ${page.aliases.join(', ')}` : undefined
  const about = paragraphs([...synopsisOf(page), page.summary, deprecationOf(page, say), page.details, aliases], '.PP')
  return [
    ...section('.SH', [page.name, ...page.path].join(' ').toUpperCase(), about),
    ...bodyOf(page, say, '.SS', String),
  ]
}

/** What `manPage` may be told. */
interface ManPageSettings extends ManualSettings {
  /** The date in the footer. Set it for output that is the same on every build. */
  readonly date?: Date
}

/**
 * A section 1 manual page for the program and all its commands, in man(7) macros.
 * @throws GrammarError if a lazy command has to be awaited.
 */
export function manPage(program: Program<unknown>, settings: ManPageSettings = {}): string {
  const { date = new Date() } = settings
  const node = programNode(program, 'manPage()')
  const say = textsFor(node.settings.messages).help
  const [page, commands] = allPages(node, settings, (command) => commandLines(command, say).join('\n'))
  const { name, version, summary } = page
  const source = roff(`${name} ${version ?? ''}`)
  const lines = [
    `.TH "${roff(name.toUpperCase())}" 1 ${date.toISOString().slice(0, 10)} "${source}" "${roff(say.manualTitle)}"`,
    ...section('.SH', say.manualName, textLines(`${name} - ${summary?.trim() || say.manualSummary}`)),
    ...section('.SH', say.manualSynopsis, paragraphs(synopsisOf(page), '.PP')),
    ...section('.SH', say.manualDescription, paragraphs([page.header, page.details], '.PP')),
    ...bodyOf(page, say, '.SH', (title) => title.toUpperCase()),
    ...commands,
    ...section('.SH', say.manualNotes, paragraphs([page.footer], '.PP')),
  ]
  return `${lines.join('\n')}\n`
}

/** As `manPage`, loading every lazy command. */
export async function manPageAsync(program: Program<unknown>, settings: ManPageSettings = {}): Promise<string> {
  await loadCommands(programNode(program, 'manPageAsync()'))
  return manPage(program, settings)
}
