import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { displayable } from '../core/display.js'
import { factsOf, type HelpEntry, listedChoices } from './entries.js'
import { allPages, type HelpPage } from './page.js'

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

/** Paragraphs, with `separator` between them. Line breaks inside one are kept. */
function paragraphs(texts: readonly (string | undefined)[], separator: string): string[] {
  const blocks = texts.flatMap((text) => text?.split(/\n\s*\n/) ?? [])
  const joined = (parts: string[][], between: string): string[] =>
    parts.filter(({ length }) => length > 0).flatMap((part, at) => (at === 0 ? part : [between, ...part]))
  return joined(
    blocks.map((block) => joined(block.split('\n').map(textLines), '.br')),
    separator,
  )
}

const tagged = (term: string, body: readonly string[]): string[] => ['.TP', `.B "\\&${roff(term)}"`, ...body]

function entryLines(entry: HelpEntry): string[] {
  const facts = factsOf(entry).map((fact) => `[${fact}]`)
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

function bodyOf(page: HelpPage, macro: string, titled: (title: string) => string): string[] {
  const examples = page.examples.flatMap(({ line, note }) => tagged(line, paragraphs([note], '.IP')))
  // Each command's page would repeat the inherited options, which the pages above it already list.
  const own = page.sections.filter(({ title }) => page.path.length === 0 || title !== 'Inherited options')
  return [
    ...own.flatMap(({ title, entries }) => section(macro, titled(title), entries.flatMap(entryLines))),
    ...section(macro, titled('Rules'), paragraphs(page.rules, '.PP')),
    ...section(macro, titled('Examples'), examples),
  ]
}

function commandLines(page: HelpPage): string[] {
  const aliases = page.aliases.length > 0 ? `Aliases: ${page.aliases.join(', ')}` : undefined
  const deprecated = page.deprecated === undefined ? undefined : `Deprecated. ${page.deprecated}`
  const about = paragraphs([page.usage.join(' '), page.summary, deprecated, page.details, aliases], '.PP')
  return [...section('.SH', [page.name, ...page.path].join(' ').toUpperCase(), about), ...bodyOf(page, '.SS', String)]
}

/**
 * A section 1 manual page for the program and all its commands, in man(7) macros.
 * @param settings `date` is the date in the footer; set it for output that is the same on every build.
 */
export function manPage(program: Program<unknown>, { date = new Date() }: { readonly date?: Date } = {}): string {
  const [page, ...commands] = allPages(programNode(program, 'manPage()'))
  const { name, version, summary } = page
  const source = roff(`${name} ${version ?? ''}`)
  const lines = [
    `.TH "${roff(name.toUpperCase())}" 1 ${date.toISOString().slice(0, 10)} "${source}" "User Commands"`,
    ...section('.SH', 'NAME', textLines(`${name} - ${summary?.trim() || 'command-line program'}`)),
    ...section('.SH', 'SYNOPSIS', textLines(page.usage.join(' '))),
    ...section('.SH', 'DESCRIPTION', paragraphs([page.header, page.details], '.PP')),
    ...bodyOf(page, '.SH', (title) => title.toUpperCase()),
    ...commands.flatMap(commandLines),
    ...section('.SH', 'NOTES', paragraphs([page.footer], '.PP')),
  ]
  return `${lines.join('\n')}\n`
}
