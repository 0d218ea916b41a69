import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { displayable } from '../core/display.js'
import { factsOf, type HelpEntry, listedChoices } from './entries.js'
import { allPages, type HelpPage } from './page.js'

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
  const facts = factsOf(entry).join('; ')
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

function blocksOf(page: HelpPage): string[] {
  const isRoot = page.path.length === 0
  const heading = (title: string): string => `${isRoot ? '##' : '###'} ${plain(title)}`
  const examples = page.examples.flatMap(({ line, note }) => [...paragraphs(note), codeBlock(line)])
  return [
    `${isRoot ? '#' : '##'} ${plain([page.name, ...(isRoot ? [page.version ?? ''] : page.path)].join(' '))}`,
    ...paragraphs(isRoot ? page.header : undefined),
    ...paragraphs(page.summary),
    ...paragraphs(page.deprecated === undefined ? undefined : `Deprecated. ${page.deprecated}`),
    ...paragraphs(page.details),
    codeBlock(page.usage.join(' ')),
    ...(page.aliases.length > 0 ? [`Aliases: ${page.aliases.map(code).join(', ')}`] : []),
    ...page.sections.flatMap(({ title, entries }) => [heading(title), entries.map(entryItem).join('\n')]),
    ...page.rules.map(plain),
    ...(examples.length > 0 ? [heading('Examples'), ...examples] : []),
  ]
}

/** A CommonMark reference for the program and all its commands. Descriptions are shown as text, never as markup. */
export function markdown(program: Program<unknown>): string {
  const node = programNode(program, 'markdown()')
  return `${[...allPages(node).flatMap(blocksOf), ...paragraphs(node.settings.footer)].join('\n\n')}\n`
}
