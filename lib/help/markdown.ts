import { loadCommands } from '../../combinators/engine/index.js'
import type { HelpMessages } from '../../combinators/errors/messages/help.js'
import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { displayable } from '../core/display.js'
import { type HelpEntry, listedChoices } from './entries.js'
import { allPages, type ManualSettings } from './manual.js'
import { deprecationOf, type HelpPage, synopsisOf } from './page.js'
import { textsFor } from './texts.js'

/** One line of text in which nothing is markup. */
function plain(text: string): string {
  return displayable(text)
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\\`*_[\]<>&|~#$]|^[-+=:]|(?<=^\d+)[.)]/g, '\\$&')
}

const fenceFor = (text: string, shortest: number): string =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), shortest))

function code(raw: string): string {
  const text = displayable(raw).replace(/\s/g, ' ') || '""'
  const space = /^[` ]|[` ]$/.test(text) ? ' ' : ''
  return `${fenceFor(text, 1)}${space}${text}${space}${fenceFor(text, 1)}`
}

const codeBlock = (text: string): string => `${fenceFor(text, 3)}text\n${displayable(text)}\n${fenceFor(text, 3)}`

/** Paragraphs whose line breaks are kept. */
const paragraphs = (text: string | undefined): string[] =>
  (text?.split(/\n\s*\n/) ?? [])
    .map((block) => block.split('\n').map(plain).filter(Boolean).join('\\\n'))
    .filter(Boolean)

function entryItem(entry: HelpEntry): string {
  const facts = entry.facts.join('; ')
  const about = plain(`${entry.summary ?? ''}${facts && ` (${facts})`}`)
  const choices = listedChoices(entry).map(
    ({ value, description }) => `- ${code(value)}${description ? `: ${plain(description)}` : ''}`,
  )
  const below = [...paragraphs(entry.details).map((paragraph) => `\n${paragraph}`), ...choices]
  return [
    `- ${code(entry.term)}${about && `: ${about}`}`,
    ...below.map((block) => block.replace(/^(?=.)/gm, '  ')),
  ].join('\n')
}

function blocksOf(page: HelpPage, say: HelpMessages): string[] {
  const isRoot = page.path.length === 0
  const heading = (title: string): string => `${isRoot ? '##' : '###'} ${plain(title)}`
  const examples = page.examples.flatMap(({ line, note }) => [...paragraphs(note), codeBlock(line)])
  return [
    `${isRoot ? '#' : '##'} ${plain([page.name, ...(isRoot ? [page.version ?? ''] : page.path)].join(' '))}`,
    ...paragraphs(isRoot ? page.header : undefined),
    ...paragraphs(page.summary),
    ...paragraphs(deprecationOf(page, say)),
    ...paragraphs(page.details),
    codeBlock(synopsisOf(page).join('\n\n')),
    ...(page.aliases.length > 0 ? [`${plain(say.heading(say.aliases))} ${page.aliases.map(code).join(', ')}`] : []),
    ...page.sections.flatMap(({ title, description, entries }) => [
      heading(title),
      ...paragraphs(description),
      entries.map(entryItem).join('\n'),
    ]),
    ...page.rules.map(plain),
    ...(examples.length > 0 ? [heading(say.examples), ...examples] : []),
  ]
}

/**
 * A CommonMark reference for the program and all its commands. Descriptions are shown as text, never as markup.
 * @throws GrammarError if a lazy command has to be awaited.
 */
export function markdown(program: Program<unknown>, settings: ManualSettings = {}): string {
  const node = programNode(program, 'markdown()')
  const say = textsFor(node.settings.messages).help
  const [root, commands] = allPages(node, settings, (page) => blocksOf(page, say).join('\n\n'))
  return `${[...blocksOf(root, say), ...commands, ...paragraphs(root.footer)].join('\n\n')}\n`
}

/** As `markdown`, loading every lazy command. */
export async function markdownAsync(program: Program<unknown>, settings: ManualSettings = {}): Promise<string> {
  await loadCommands(programNode(program, 'markdownAsync()'))
  return markdown(program, settings)
}
