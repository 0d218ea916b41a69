// Lays an error out for a terminal.

import type { ParseError } from '../../combinators/errors/errors.js'
import { masked, printable, quote } from '../../combinators/errors/text.js'
import { type GrammarNode, helpNamesOf, knownItemsOf, type ProgramNode } from '../../combinators/grammar/tree.js'
import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { type Paint, painter, type Style } from '../core/display.js'
import { quoteWord } from '../core/quote-word.js'
import { widthOf } from '../core/width.js'
import { type Texts, textsFor } from './texts.js'

/** How an error is laid out. */
export interface ErrorStyle extends Style {
  /** The program that gave the error, so that the words around the message are in its language too. */
  readonly program?: Program<unknown> | undefined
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

function didYouMean(error: ParseError, { help, errors }: Texts): string {
  const suggestions = 'suggestions' in error && error.kind !== 'ambiguous' ? error.suggestions : []
  return suggestions.length > 0 ? help.didYouMean(errors.anyOf(suggestions.map(quote))) : ''
}

/** Whether a command on the path does without the option. It loads none. */
function isDroppedOn(body: GrammarNode, [name, ...below]: readonly string[], option: string): boolean {
  const command = knownItemsOf(body).find((item) => item.kind === 'command' && item.name === name)
  return (
    command?.kind === 'command' && (!!command.without?.includes(option) || isDroppedOn(command.body, below, option))
  )
}

/** The arguments that ask for the help of the command at fault, or none if there is no way. */
function wayToHelp(
  { path, helpWith }: ParseError,
  program: ProgramNode | undefined,
  inConsole: boolean,
): readonly string[] {
  if (!program) return helpWith ?? [...path, '--help']
  const { option, command } = helpNamesOf(program)
  const hasCommands = inConsole || knownItemsOf(program).some(({ kind }) => kind === 'command')
  const byCommand = command && hasCommands ? [command, ...path] : undefined
  const byOption = option && !isDroppedOn(program, path, option) ? [...path, option] : undefined
  return (inConsole ? (byCommand ?? byOption) : (byOption ?? byCommand)) ?? []
}

/** The error as text. In a console, lines have no program name, and help is a command. */
export function layOutError(
  error: ParseError,
  argv: readonly string[],
  style: Style & { readonly inConsole?: boolean; readonly isBeforeHelp?: boolean | undefined },
  program: ProgramNode | undefined,
): string {
  if (error.kind === 'help' || error.kind === 'version') return `${error.message}\n`
  const width = Math.max(20, style.width || 80)
  const paint = painter(style.color)
  const texts = textsFor(program?.settings.messages)
  const { errorLabel, alsoLabel, tryHelp } = texts.help
  const lead = style.inConsole ? '' : (error.program ?? '')
  const way = error.program && !style.isBeforeHelp ? wayToHelp(error, program, !!style.inConsole) : []
  // Sentences are not wrapped, so that each can be searched for and copied whole.
  const lines = [
    `${paint('error', errorLabel)} ${printable(error.message)}`,
    ...excerpt(error, argv, lead, width, paint),
    didYouMean(error, texts),
    ...error.also.map((fault) =>
      `${paint('warning', alsoLabel)} ${printable(fault.message)} ${didYouMean(fault, texts)}`.trim(),
    ),
    way.length > 0 && tryHelp(paint('term', printable([lead, ...way].join(' ').trim()))),
  ].filter(Boolean)
  return `${lines.join('\n')}\n`
}

/**
 * An error as text that ends in a newline: the message, the line with the token at fault underlined, suggestions,
 * further faults, and the way to that command's help. Secret values are masked.
 * @param argv The same argv that was parsed.
 */
export function formatError(error: ParseError, argv: readonly string[], style: ErrorStyle = {}): string {
  return layOutError(error, argv, style, style.program && programNode(style.program, 'formatError()'))
}
