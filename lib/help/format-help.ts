// Lays a help page out for a terminal.

import type { Program } from '../../combinators/grammar/types.js'
import { displayable, type Paint, painter, type Style } from '../core/display.js'
import { widthOf } from '../core/width.js'
import { factsOf, type HelpEntry, listedChoices } from './entries.js'
import { type HelpPage, type HelpSection, helpPage } from './page.js'
import { fill, indent, pad, wrap } from './wrap.js'

interface Layout {
  readonly width: number
  readonly paint: Paint
  readonly clean: (text: string) => string
}

// With less room than this beside the terms, descriptions go below them.
const NARROWEST_DESCRIPTION = 30
const WIDEST_TERM = 34
const STACKED_INDENT = 6

function describe(entry: HelpEntry, { paint, clean }: Layout, width: number): string[] {
  const summary = entry.summary ? wrap(clean(entry.summary), width) : []
  const facts = factsOf(entry).map((fact) => paint('faint', `[${clean(fact)}]`))
  const choices = listedChoices(entry)
  const widest = Math.max(0, ...choices.map(({ value }) => widthOf(clean(value))))
  const column = widest + 4 <= width / 2 ? widest + 4 : 0
  return [
    ...summary.slice(0, -1),
    ...fill([...summary.slice(-1), ...facts], width),
    ...(entry.details ? wrap(clean(entry.details), width) : []),
    ...choices.flatMap(({ value, description = '' }) =>
      row(`  ${paint('term', clean(value))}`, wrap(clean(description), width - (column || 4)), column || 4, width),
    ),
  ]
}

/** A term with its description beside it, or below it where the term is too wide. */
function row(term: string, description: readonly string[], column: number, width: number): string[] {
  const [first, ...others] = description
  if (!first) return [...wrap(term, width), ...indent(others, column)]
  if (widthOf(term) + 2 > column) return [...wrap(term, width), ...indent(description, column)]
  return [pad(term, column) + first, ...indent(others, column)]
}

function sectionLines({ title, entries }: HelpSection, layout: Layout): string[] {
  const { width, paint, clean } = layout
  const aligns = entries.some(({ term }) => /^-[^-]/.test(term)) && width >= 60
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
  return [...wrap(paint('heading', `${clean(title)}:`), width), ...rows]
}

/** The page as text that ends in a newline. */
export function layOut(page: HelpPage, style: Style): string {
  const width = Math.max(20, style.width || 80)
  const paint = painter(style.color)
  const clean = (text: string): string => displayable(text, style.color)
  const paragraph = (text: string | undefined): string[] => (text ? wrap(clean(text), width) : [])
  const listed = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [paint('heading', title), ...lines] : []
  const title = [page.name, ...page.path].filter(Boolean).join(' ')
  const version = page.path.length === 0 && page.version ? ` ${clean(page.version)}` : ''
  const deprecated =
    page.deprecated === undefined ? undefined : `Deprecated${page.deprecated && `: ${page.deprecated}`}`
  const blocks = [
    paragraph(page.header),
    [
      ...wrap(paint('strong', clean(title)) + version, width),
      ...paragraph(page.summary),
      ...paragraph(deprecated),
    ].filter(Boolean),
    paragraph(page.details),
    [
      ...(page.usage.length > 0 ? fill([paint('heading', 'Usage:'), ...page.usage.map(clean)], width, '       ') : []),
      ...(page.aliases.length > 0
        ? wrap(`${paint('heading', 'Aliases:')} ${clean(page.aliases.join(', '))}`, width)
        : []),
    ],
    ...page.sections.map((section) => sectionLines(section, { width, paint, clean })),
    page.rules.flatMap(paragraph),
    listed(
      'Examples:',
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
 * @throws RangeError if the path names no command.
 */
export function formatHelp(program: Program<unknown>, path: readonly string[] = [], style: Style = {}): string {
  return layOut(helpPage(program, path), style)
}
