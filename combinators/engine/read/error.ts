// Turns a line's faults into its error.

import type { FaultDetails, ParseError } from '../../errors/errors.js'
import type { ErrorMessages } from '../../errors/messages/errors.js'
import { errorMessagesOf, helpNamesOf, type ProgramNode } from '../../grammar/tree.js'
import { OFF_THE_LINE } from '../fault-list.js'
import { pathOf } from '../frames.js'
import type { Fault, Reading } from '../model.js'
import { scopeAt } from '../scope.js'
import { secretsIn } from '../secrets/secrets.js'
import type { Telling } from '../telling.js'
import { addHints } from './hints.js'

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
  if (!reading.request) addHints(error, first.frame, telling)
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
