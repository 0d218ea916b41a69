// The third phase of a parse: texts are converted, and the result or the error is built.

import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { MAX_TOKENS, type ParseError } from '../../errors/errors.js'
import type { GrammarNode } from '../../grammar/tree.js'
import { type Fault, type Line, readingOf } from '../model.js'
import { settled } from '../settle/settle.js'
import { fillWith, type Supplier } from '../settle/supply.js'
import { errorFrom, limitError } from './error.js'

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
    const explain: Fault['explain'] = ({ messages }) => ({
      kind,
      message: kind === 'help' ? messages.helpRequested : messages.versionRequested,
    })
    return left(errorFrom(reading, { rank: index, frame, explain }))
  }
  if (supplier) reading.fill = fillWith(supplier)
  settled(reading)
  if (reading.tokens > MAX_TOKENS) return left(limitError(reading, (messages) => messages.tooManyTokens))
  const { part } = root.scope
  const value = ((builtin && part.members.find(({ node }) => node === builtin)) || part).read(root)
  const first = reading.faults[0]
  return first ? left(errorFrom(reading, first, reading.faults.slice(1))) : right(value)
}
