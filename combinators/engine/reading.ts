// The three phases of a parse: scan the tokens into slots, settle the slots, and read the result from them.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { MAX_TOKENS, type ParseError, TOO_MANY_TOKENS } from '../errors/errors.js'
import type { GrammarNode } from '../grammar/tree.js'
import { OFF_THE_LINE } from './fault-list.js'
import { newFrame, pathOf } from './frames.js'
import type { Fault, Frame, Part, Reading, Secrets } from './model.js'
import { line } from './scan/tokens.js'
import { scopeOf } from './scope.js'
import { findSecrets } from './secrets.js'

// A reading and its root frame refer to each other, so one of them starts out incomplete.
const NO_FRAME = undefined as unknown as Frame

/** Reads the tokens into slots, without converting any. Throws only `GrammarError`. */
export function scan(node: GrammarNode, argv: readonly string[]): Reading {
  const reading: Reading = {
    argv,
    node,
    program: node.kind === 'program' ? node : undefined,
    root: NO_FRAME,
    frame: NO_FRAME,
    owner: NO_FRAME,
    attached: undefined,
    ended: false,
    faults: [],
    unknownAt: -1,
    lostAt: -1,
    request: undefined,
    implied: undefined,
    tokens: argv.length,
    fill: undefined,
  }
  reading.root = reading.frame = reading.owner = newFrame(reading, scopeOf(node), -1)
  if (argv.length <= MAX_TOKENS) line._(reading, 0)
  return reading
}

/** Completes a frame's slots: values from other sources, words dealt to positionals, then its steps. */
export function settle(frame: Frame): void {
  const { part, settlers } = frame.scope
  frame.reading.fill?.(frame)
  if (frame.words !== undefined) part.words?.take(frame, frame.words)
  for (let at = 0; at < settlers.length; at++) settlers[at]?.(frame)
}

/** Scans and settles a line without converting it, so that none of the user's functions is called. */
export function settled(node: GrammarNode, argv: readonly string[]): Reading {
  const reading = scan(node, argv)
  settle(reading.root)
  return reading
}

function errorFrom({ frame, rank, explain }: Fault, secrets: Secrets): ParseError {
  const error: ParseError = Object.assign(explain(secrets), { path: pathOf(frame), also: [] })
  const { program } = frame.reading
  if (rank < OFF_THE_LINE) Object.assign(error, { index: rank })
  if (program) Object.assign(error, { program: program.name })
  if (secrets.size > 0) Object.assign(error, { secrets: [...secrets].map(([index, from]) => ({ index, from })) })
  return error
}

function failure(reading: Reading, first: Fault, further: readonly Fault[] = []): Either<ParseError, never> {
  const secrets = findSecrets(reading)
  const error = errorFrom(first, secrets)
  const told = [error]
  for (const fault of further) {
    const next = errorFrom(fault, secrets)
    // Not faults of their own: a shared value that two steps refuse, and an option that is missing for being misspelt.
    const follows = (earlier: ParseError): boolean =>
      (earlier.index === next.index &&
        (next.index === undefined ? earlier.message === next.message : earlier.kind === next.kind)) ||
      (earlier.kind === 'unknown-option' && earlier.suggestions[0] === fault.missing && !!fault.missing)
    if (!told.some(follows)) told.push(next)
  }
  return left(Object.assign(error, { also: told.slice(1) }))
}

/** The result of a scanned line, or of one part of its root. */
export function conclude(reading: Reading, part: Part = reading.root.scope.part): Either<ParseError, unknown> {
  const { root, request } = reading
  if (request) {
    const { kind, frame, index } = request
    const message = `${kind === 'help' ? 'Help' : 'The version'} was requested.`
    return failure(reading, { rank: index, frame, explain: () => ({ kind, message }) })
  }
  if (reading.tokens <= MAX_TOKENS) settle(root)
  if (reading.tokens > MAX_TOKENS) {
    return left(errorFrom({ rank: OFF_THE_LINE, frame: root, explain: tooManyTokens }, new Map()))
  }
  const value = part.read(root)
  const first = reading.faults[0]
  return first ? failure(reading, first, reading.faults.slice(1)) : right(value)
}

const tooManyTokens: Fault['explain'] = () => ({ kind: 'limit-exceeded', message: TOO_MANY_TOKENS })
