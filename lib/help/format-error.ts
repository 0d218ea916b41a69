// Lays an error out for a terminal.

import type { ParseError } from '../../combinators/errors/errors.js'
import { enumerate, masked, printable, quote } from '../../combinators/errors/text.js'
import { type Paint, painter, type Style } from '../core/display.js'
import { quoteWord } from '../core/split-line.js'
import { widthOf } from '../core/width.js'

/** How an error is laid out. */
export interface ErrorStyle extends Style {
  /** @internal Set in a console, where lines have no program name and help is a command. */
  readonly inConsole?: boolean
}

const LONGEST_TOKEN = 60

/** The tokens around the one at fault, as many as fit, with that one underlined. */
function excerpt(error: ParseError, argv: readonly string[], lead: string, width: number, paint: Paint): string[] {
  const { index } = error
  if (index === undefined || index >= argv.length) return []
  const secrets = new Map(error.secrets?.map((secret) => [secret.index, secret.from]))
  const room = width - 6
  function show(at: number): string {
    if (at < 0) return printable(lead, LONGEST_TOKEN)
    const token = masked(argv[at] ?? '', secrets.get(at))
    const needsQuotes = token === '' || /[\s'"]/.test(token.slice(0, LONGEST_TOKEN))
    for (let limit = LONGEST_TOKEN; ; limit--) {
      const shown = needsQuotes ? quoteWord(printable(token, limit)) : printable(token, limit)
      if (limit === 1 || widthOf(shown) <= room) return shown
    }
  }
  const culprit = show(index)
  const first = lead ? -1 : 0
  let [before, after, start, end] = ['', '', index, index]
  const fits = (more: string): boolean => widthOf(`${before}${culprit}${after} ${more}`) <= room
  for (let grew = true; grew; ) {
    const growsLeft = start > first && fits(show(start - 1))
    if (growsLeft) before = `${show(--start)} ${before}`
    const growsRight = end < argv.length - 1 && fits(show(end + 1))
    if (growsRight) after += ` ${show(++end)}`
    grew = growsLeft || growsRight
  }
  const left = `  ${start > first ? '… ' : ''}${before}`
  return [
    `${left}${paint('error', culprit)}${after}${end < argv.length - 1 ? ' …' : ''}`,
    ' '.repeat(widthOf(left)) + paint('error', '^'.repeat(Math.max(1, widthOf(culprit)))),
  ]
}

function didYouMean(error: ParseError): string {
  const suggestions = 'suggestions' in error && error.kind !== 'ambiguous' ? error.suggestions : []
  return suggestions.length > 0 ? `Did you mean ${enumerate(suggestions.map(quote), 'or')}?` : ''
}

/**
 * An error as text that ends in a newline: the message, the line with the token at fault underlined, suggestions,
 * further faults, and the way to that command's help. Secret values are masked.
 * @param argv The same argv that was parsed.
 */
export function formatError(error: ParseError, argv: readonly string[], style: ErrorStyle = {}): string {
  const width = Math.max(20, style.width || 80)
  const paint = painter(style.color)
  if (error.kind === 'help' || error.kind === 'version') return `${error.message}\n`
  const lead = style.inConsole ? '' : (error.program ?? '')
  const help = style.inConsole ? ['help', ...error.path] : [lead, ...error.path, '--help']
  // Sentences are not wrapped, so that each can be searched for and copied whole.
  const lines = [
    `${paint('error', 'error:')} ${printable(error.message)}`,
    ...excerpt(error, argv, lead, width, paint),
    didYouMean(error),
    ...error.also.map((fault) =>
      `${paint('warning', 'also:')} ${printable(fault.message)} ${didYouMean(fault)}`.trim(),
    ),
    error.program && `For usage, try '${paint('term', printable(help.join(' ')))}'.`,
  ].filter(Boolean)
  return `${lines.join('\n')}\n`
}
