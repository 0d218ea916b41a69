// Lays a help page out for a terminal.

import { loadCommands } from '../../combinators/engine/index.js'
import type { SomeMessages } from '../../combinators/errors/messages/catalogue.js'
import type { HelpMessages } from '../../combinators/errors/messages/help.js'
import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { displayable, type Paint, painter, type Style } from '../core/display.js'
import { widthOf } from '../core/width.js'
import { type HelpEntry, listedChoices } from './entries.js'
import { deprecationOf, type HelpPage, pageOf } from './page.js'
import type { HelpSection } from './sections.js'
import { textsFor } from './texts.js'
import type { HelpDefinition } from './usage/writer.js'
import { fill, indent, pad, wrap } from './wrap.js'

interface Layout {
  readonly width: number
  readonly paint: Paint
  readonly clean: (text: string) => string
  readonly say: HelpMessages
}

// With less room than this beside the terms, descriptions go below them.
const NARROWEST_DESCRIPTION = 30
const WIDEST_TERM = 34
const STACKED_INDENT = 6

function describe(entry: HelpEntry, { paint, clean }: Layout, width: number): string[] {
  const summary = entry.summary ? wrap(clean(entry.summary), width) : []
  const facts = entry.facts.map((fact) => paint('faint', `[${clean(fact)}]`))
  const choices = listedChoices(entry)
  const widest = Math.max(0, ...choices.map(({ value }) => widthOf(clean(value))))
  const above = [
    ...summary.slice(0, -1),
    ...fill([...summary.slice(-1), ...facts], width),
    ...(entry.details ? wrap(clean(entry.details), width) : []),
  ]
  const margin = above.length > 0 ? '  ' : ''
  const column = margin.length + 2 + (widest + 4 <= width / 2 ? widest : 0)
  const rows = choices.flatMap(({ value, description = '' }) =>
    row(margin + paint('term', clean(value)), wrap(clean(description), width - column), column, width),
  )
  return [...above, ...rows]
}

/** A term with its description beside it, or below it where the term is too wide. */
function row(term: string, description: readonly string[], column: number, width: number): string[] {
  const [first, ...others] = description
  if (!first) return [...wrap(term, width), ...indent(others, column)]
  if (widthOf(term) + 2 > column) return [...wrap(term, width), ...indent(description, column)]
  return [pad(term, column) + first, ...indent(others, column)]
}

function sectionLines({ title, description: about, entries }: HelpSection, layout: Layout): string[] {
  const { width, paint, clean, say } = layout
  const aligns = entries.some(({ term }) => /^-[^-](?:$|[ ,[])/u.test(term)) && width >= 60
  const terms = entries.map(
    ({ term }) => `  ${aligns && term.startsWith('--') ? '    ' : ''}${paint('term', clean(term))}`,
  )
  const fitting = terms.map((term) => widthOf(term) + 2).filter((needed) => needed <= WIDEST_TERM + 2)
  const beside = Math.max(STACKED_INDENT + 4, ...fitting)
  const stacked = width - beside < Math.min(NARROWEST_DESCRIPTION, width - 14)
  const column = stacked ? STACKED_INDENT + (aligns ? 2 : 0) : beside
  const rows = entries.flatMap((entry, at) => {
    const description = describe(entry, layout, width - column)
    const term = terms[at] ?? ''
    return stacked ? [...wrap(term, width), ...indent(description, column)] : row(term, description, column, width)
  })
  const intro = about ? [...indent(wrap(clean(about), width - 2), 2), ''] : []
  return [...wrap(paint('heading', clean(say.heading(title))), width), ...intro, ...rows]
}

/** Pieces of a usage line. One that is too wide for a line is split, but not between an option and its value. */
const fitted = (pieces: readonly string[], room: number, clean: Layout['clean']): string[] =>
  pieces.map(clean).flatMap((piece) => (widthOf(piece) > room ? piece.split(/(?<!\|) (?!<)/) : piece))

/** A named part on one line if it fits, and otherwise with a line for each alternative. */
function definitionLines({ term, alternatives }: HelpDefinition, { width, paint, clean }: Layout): string[] {
  const name = paint('term', clean(term))
  const whole = `  ${name} = ${clean(alternatives.map((pieces) => pieces.join(' ')).join(' | '))}`
  if (widthOf(whole) <= width) return [whole]
  const beside = widthOf(name) + 3
  const column = beside <= width / 3 ? beside : 4
  const [first = '', ...others] = alternatives.flatMap((pieces, at) =>
    fill([at === 0 ? '=' : '|', ...fitted(pieces, width - column - 4, clean)], width - column, '    '),
  )
  if (column === beside) return [`  ${name} ${first}`, ...indent(others, column)]
  return [...wrap(`  ${name}`, width), ...indent([first, ...others], column)]
}

function usageLines(page: HelpPage, { width, paint, clean, say }: Layout): string[] {
  const heading = (title: string): string => paint('heading', clean(say.heading(title)))
  const [usage, aliases] = [heading(say.usage), heading(say.aliases)]
  const hanging = ' '.repeat(Math.min(widthOf(usage) + 1, width >> 1))
  return [
    ...(page.usage.length > 0
      ? fill([usage, ...fitted(page.usage, width - hanging.length, clean)], width, hanging)
      : []),
    ...(page.aliases.length > 0 ? wrap(`${aliases} ${clean(page.aliases.join(', '))}`, width) : []),
  ]
}

/** The page as text that ends in a newline. `messages` are those of its program. */
export function layOut(page: HelpPage, style: Style, messages: SomeMessages | undefined): string {
  const say = textsFor(messages).help
  const width = Math.max(20, style.width || 80)
  const paint = painter(style.color)
  const clean = (text: string): string => displayable(text, style.color)
  const paragraph = (text: string | undefined): string[] => (text ? wrap(clean(text), width) : [])
  const listed = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [...wrap(paint('heading', clean(say.heading(title))), width), ...lines] : []
  const layout = { width, paint, clean, say }
  const title = [page.name, ...page.path].filter(Boolean).join(' ')
  const version = page.path.length === 0 && page.version ? ` ${clean(page.version)}` : ''
  const blocks = [
    paragraph(page.header),
    [
      ...wrap(paint('strong', clean(title)) + version, width),
      ...paragraph(page.summary),
      ...paragraph(deprecationOf(page, say)),
    ].filter(Boolean),
    paragraph(page.details),
    usageLines(page, layout),
    listed(
      say.definitions,
      page.definitions.flatMap((definition) => definitionLines(definition, layout)),
    ),
    ...page.sections.map((section) => sectionLines(section, layout)),
    page.rules.flatMap(paragraph),
    listed(
      say.examples,
      page.examples.flatMap(({ line, note }) => [
        ...indent(fill(clean(line).split(' '), width - 2, '  '), 2),
        ...indent(note ? wrap(paint('faint', clean(note)), width - STACKED_INDENT) : [], STACKED_INDENT),
      ]),
    ),
    paragraph(page.footer),
  ]
  return blocks
    .filter(({ length }) => length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n')
}

/**
 * The help for the program, or for the command at `path`, as text that ends in a newline.
 * @throws RangeError if the path names no command, and `GrammarError` if a lazy one on it has to be awaited.
 */
export function formatHelp(program: Program<unknown>, path: readonly string[] = [], style: Style = {}): string {
  const node = programNode(program, 'formatHelp()')
  return layOut(pageOf(node, path), style, node.settings.messages)
}

/** As `formatHelp`, loading the lazy commands on the path, and no others. */
export async function formatHelpAsync(
  program: Program<unknown>,
  path: readonly string[] = [],
  style: Style = {},
): Promise<string> {
  await loadCommands(programNode(program, 'formatHelpAsync()'), path)
  return formatHelp(program, path, style)
}
