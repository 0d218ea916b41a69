// Turns a line's faults into its error.

import type { FaultDetails, ParseError } from '../../errors/errors.js'
import type { ErrorMessages } from '../../errors/messages/errors.js'
import { suggest } from '../../errors/suggest.js'
import { quote } from '../../errors/text.js'
import { errorMessagesOf, helpNamesOf, itemsOf, labelOf, nameOf, type ProgramNode } from '../../grammar/tree.js'
import { OFF_THE_LINE } from '../fault-list.js'
import { pathOf } from '../frames.js'
import type { Fault, Frame, Reading, Telling } from '../model.js'
import { scopeAt } from '../scope.js'
import { secretsIn } from '../secrets/secrets.js'
import { commandOf } from '../wording.js'

const LONGEST_TEXT = 200

/** The arguments that ask for help, in a program that has renamed or dropped `--help`. */
function helpWith(program: ProgramNode, path: readonly string[]): string[] {
  const { option, command } = helpNamesOf(program)
  if (option) return [...path, option]
  return command && scopeAt(program, []).commands.has(command) ? [command, ...path] : []
}

/** The fields that the engine adds to what a fault says. */
type Placed = {
  -readonly [Field in 'path' | 'also' | 'index' | 'program' | 'helpWith' | 'secrets']?: ParseError[Field]
}

function tell({ frame, rank, explain }: Fault, telling: Telling): ParseError {
  const { program } = frame.reading
  const { secrets } = telling
  // Each fault makes its details afresh, so they are completed in place.
  const error: FaultDetails & Placed & { text?: string } = explain(telling)
  if (error.text !== undefined && error.text.length > LONGEST_TEXT)
    error.text = `${error.text.slice(0, LONGEST_TEXT)}\u2026`
  error.path = pathOf(frame)
  error.also = []
  if (rank < OFF_THE_LINE) error.index = rank
  if (program) error.program = program.name
  if (program?.settings.helpOption !== undefined) error.helpWith = helpWith(program, error.path)
  if (secrets.size > 0) error.secrets = [...secrets].map(([index, from]) => ({ index, from }))
  return error as ParseError
}

/** Adds to an error inside a default command that its first word is near the name of another. */
function noteMistypedCommand(error: ParseError, step: Frame, { messages, secrets }: Telling): void {
  const { parent, reading, words } = step
  const word = words?.[0] === undefined ? undefined : { index: words[0], text: reading.argv[words[0]] }
  if (step.at >= 0 || !parent || word?.text === undefined || secrets.has(word.index)) return
  if (reading.dashesAt >= 0 && reading.dashesAt < word.index) return
  const names = [...parent.scope.commands].flatMap(([name, { node }]) => (node.notes.hidden ? [] : name))
  const near = names.includes(word.text) ? [] : suggest(word.text, names)
  if (near.length === 0) return
  const note = messages.takenByDefault({
    word: quote(word.text),
    command: commandOf(step) ?? '',
    nearest: messages.anyOf(near.map(quote)),
  })
  Object.assign(error, { message: `${error.message} ${note}` }, 'suggestions' in error && { suggestions: near })
}

/** Adds to an error that `--`, which a package manager may have put first, kept a name from being recognised. */
function noteHiddenName(error: ParseError, { argv, dashesAt, root }: Reading, { messages, secrets }: Telling): void {
  const word = dashesAt < 0 ? undefined : argv[dashesAt + 1]
  if (word === undefined || secrets.has(dashesAt + 1)) return
  const { commands, options } = root.scope
  const isFirst = dashesAt === 0
  const isHidden = commands.has(word) ? isFirst || !root.chosen : isFirst && options.has(word.split('=', 1)[0] ?? '')
  if (isHidden)
    Object.assign(error, {
      message: `${error.message} ${messages.hiddenByDashes({ word: quote(word.split('=', 1)[0] ?? '') })}`,
    })
}

/** Adds to an error that the words which were left over, or are missing, belong after `--`. */
function noteMissingDashes(error: ParseError, { scope, reading }: Frame, { messages }: Telling): void {
  if (!scope.splitsAtDashes || reading.dashesAt >= 0) return
  const item = itemsOf(scope.part.node).find((each) => 'afterDashes' in each && !each.notes.hidden)
  const applies =
    error.kind === 'unexpected-argument' || (error.kind === 'missing-argument' && item && error.name === nameOf(item))
  if (item && applies)
    Object.assign(error, { message: `${error.message} ${messages.goesAfterDashes({ name: labelOf(item) })}` })
}

/** Not faults of their own: a shared value that two steps refuse, and an option that is missing for being misspelt. */
function followsFrom(later: ParseError, earlier: ParseError): boolean {
  if (earlier.kind === 'unknown-option' && later.kind === 'missing-option' && earlier.suggestions[0] === later.name)
    return true
  if (earlier.index !== later.index) return false
  return later.index === undefined ? earlier.message === later.message : earlier.kind === later.kind
}

/** The error for a fault, with those of the further ones that are independent. */
export function errorFrom(reading: Reading, first: Fault, further: readonly Fault[] = []): ParseError {
  const telling = {
    messages: errorMessagesOf(reading.node),
    valueMessages: reading.valueMessages,
    secrets: secretsIn(reading),
  }
  const error = tell(first, telling)
  const told = [error]
  for (const fault of further) {
    const next = tell(fault, telling)
    if (!told.some((earlier) => followsFrom(next, earlier))) told.push(next)
  }
  if (!reading.request) {
    noteMistypedCommand(error, first.frame, telling)
    noteMissingDashes(error, first.frame, telling)
    noteHiddenName(error, reading, telling)
  }
  return told.length > 1 ? Object.assign(error, { also: told.slice(1) }) : error
}

/** The error for a line that is too much to look at any further. */
export function limitError(
  { node, root, valueMessages }: Reading,
  messageIn: (messages: ErrorMessages) => string,
): ParseError {
  const explain: Fault['explain'] = ({ messages }) => ({ kind: 'limit-exceeded', message: messageIn(messages) })
  return tell(
    { rank: OFF_THE_LINE, frame: root, explain },
    { messages: errorMessagesOf(node), valueMessages, secrets: new Map() },
  )
}
