// Turns a line's faults into its error.

import { type FaultDetails, type ParseError, plainError } from '../../errors/errors.js'
import { errorMessagesOf } from '../../grammar/error-messages.js'
import { type GrammarNode, helpNamesOf, type ProgramNode } from '../../grammar/tree.js'
import { textsOf } from '../../values/texts.js'
import { OFF_THE_LINE } from '../records/faults.js'
import { pathOf } from '../records/frames.js'
import type { Fault, Reading } from '../records/reading.js'
import { detailsOf } from './details.js'
import { unfoldFaults } from './failed-alternatives.js'
import { addHints } from './hints.js'
import { secretsIn } from './secrets.js'
import type { Secrets, Telling } from './wording.js'

const LONGEST_TEXT = 200

/** The arguments that ask for help, in a program that has renamed or dropped `--help`. */
function helpWith({ root }: Reading, program: ProgramNode, path: readonly string[]): string[] {
  const { option, command } = helpNamesOf(program)
  if (option) return [...path, option]
  return command && root.scope.commands.has(command) ? [command, ...path] : []
}

/** The fields that the engine adds to what a fault says. */
type Located = {
  -readonly [Field in 'path' | 'also' | 'index' | 'program' | 'helpWith' | 'secrets']?: ParseError[Field]
}

function tell(fault: Fault, telling: Telling): ParseError {
  const { frame, rank } = fault
  const { program } = frame.reading.dialect
  const { secrets } = telling
  // Each fault makes its details afresh, so they are completed in place.
  const error: FaultDetails & Located & { text?: string } = detailsOf(fault, telling)
  if (error.text !== undefined && error.text.length > LONGEST_TEXT)
    error.text = `${error.text.slice(0, LONGEST_TEXT)}\u2026`
  error.path = pathOf(frame)
  error.also = []
  if (rank < OFF_THE_LINE) error.index = rank
  if (program) error.program = program.name
  if (program?.settings.helpOption !== undefined) error.helpWith = helpWith(frame.reading, program, error.path)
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

const tellingOf = ({ node, dialect }: Reading, secrets: Secrets): Telling => ({
  messages: errorMessagesOf(node),
  valueMessages: textsOf(dialect.valueMessages),
  secrets,
})

/** The error for a fault, with those of the further ones that are independent. */
export function errorFrom(first: Fault, further: readonly Fault[] = []): ParseError {
  const { reading, owner } = first.frame
  const telling = tellingOf(reading, secretsIn(reading))
  const error = tell(first, telling)
  const told = [error]
  for (const fault of further) {
    const next = tell(fault, telling)
    if (!told.some((earlier) => followsFrom(next, earlier))) told.push(next)
  }
  if (!reading.mistakes?.request) addHints(error, owner ?? first.frame, telling)
  return told.length > 1 ? Object.assign(error, { also: told.slice(1) }) : error
}

/** The error of a line that has been read and has faults. */
export function errorOf(reading: Reading): ParseError {
  const { root, node } = reading
  const faults = unfoldFaults(reading)
  return errorFrom(faults[0] ?? { rank: OFF_THE_LINE, frame: root, cause: { kind: 'missing', node } }, faults.slice(1))
}

/** The error for a request, or for a line that is too much to look at any further. */
export const errorOfStop = (stop: Fault): ParseError =>
  stop.rank < OFF_THE_LINE ? errorFrom(stop) : tell(stop, tellingOf(stop.frame.reading, new Map()))

/** The error for an argv that is not what its type says. */
export const notStrings = (node: GrammarNode): ParseError =>
  plainError('malformed-input', errorMessagesOf(node).notStrings)
