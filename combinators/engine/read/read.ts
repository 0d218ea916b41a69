// The third phase of a parse: texts are converted, and the result or the error is built.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { MAX_TOKENS, type ParseError, TOO_MANY_TOKENS } from '../../errors/errors.js'
import type { GrammarNode } from '../../grammar/tree.js'
import { OFF_THE_LINE } from '../fault-list.js'
import { pathOf } from '../frames.js'
import { type Fault, type Line, type Reading, readingOf, type Secrets } from '../model.js'
import { secretsIn } from '../secrets.js'
import { settled } from '../settle/settle.js'
import { fillWith, type Supplier } from '../settle/supply.js'

function errorFrom({ frame, rank, explain }: Fault, secrets: Secrets): ParseError {
  const error: ParseError = Object.assign(explain(secrets), { path: pathOf(frame), also: [] })
  const { program } = frame.reading
  if (rank < OFF_THE_LINE) Object.assign(error, { index: rank })
  if (program) Object.assign(error, { program: program.name })
  if (secrets.size > 0) Object.assign(error, { secrets: [...secrets].map(([index, from]) => ({ index, from })) })
  return error
}

function failure(reading: Reading, first: Fault, further: readonly Fault[] = []): Either<ParseError, never> {
  const secrets = secretsIn(reading)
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

/** What a line is concluded with. */
export interface Conclusion {
  /** Gives values from other sources. It counts only if no question has needed the line's positionals yet. */
  readonly supplier?: Supplier | undefined
  /** One of the program's `builtins`, whose result is wanted instead of the grammar's. */
  readonly builtin?: GrammarNode | undefined
}

/** The result of a scanned line. */
export function conclude(line: Line, { supplier, builtin }: Conclusion = {}): Either<ParseError, unknown> {
  const reading = readingOf(line)
  const { root, request } = reading
  if (request) {
    const { kind, frame, index } = request
    const message = `${kind === 'help' ? 'Help' : 'The version'} was requested.`
    return failure(reading, { rank: index, frame, explain: () => ({ kind, message }) })
  }
  if (supplier) reading.fill = fillWith(supplier)
  settled(reading)
  if (reading.tokens > MAX_TOKENS) {
    return left(errorFrom({ rank: OFF_THE_LINE, frame: root, explain: tooManyTokens }, new Map()))
  }
  const { part } = root.scope
  const value = ((builtin && part.members.find(({ node }) => node === builtin)) || part).read(root)
  const first = reading.faults[0]
  return first ? failure(reading, first, reading.faults.slice(1)) : right(value)
}

const tooManyTokens: Fault['explain'] = () => ({ kind: 'limit-exceeded', message: TOO_MANY_TOKENS })
