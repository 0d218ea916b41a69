import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { type Borrowing, borrowingsIn, type Line, secretsIn } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import { masked, quote } from '../../combinators/errors/text.js'
import { errorMessagesOf } from '../../combinators/grammar/error-messages.js'
import type { Parsable } from '../../combinators/grammar/types.js'
import { outcomeOf } from './parse.js'
import type { Sources } from './sources.js'

function unrepresentable(line: Line, { path }: Borrowing, index: number, text = ''): ParseError {
  const secrets = secretsIn(line)
  const word = quote(masked(text, secrets.has(index) ? 0 : undefined))
  return {
    kind: 'unrepresentable',
    message: errorMessagesOf(line.node).cannotWriteOut({ command: `'${path.at(-1)}'`, word }),
    path,
    index,
    also: [],
    ...(secrets.size > 0 && { secrets: [...secrets].map(([at, from]) => ({ index: at, from })) }),
  }
}

/**
 * The line with all that its steps borrow written out, so `clean build all` gives `clean all build all`.
 * Parsing that gives the same result. It is `unrepresentable` where a borrowed word would be read differently in its
 * new place, as one that needs a `--` before it or that begins a verbatim `rest`.
 */
export function expand(grammar: Parsable, argv: readonly string[], sources?: Sources): Either<ParseError, string[]> {
  const { line, result } = outcomeOf(grammar, argv, sources)
  if (result._tag === 'Left') return result
  const inserted = new Map<number, readonly string[]>()
  for (const step of borrowingsIn(line)) {
    if (step.misread) return left(unrepresentable(line, step, step.misread.index, step.misread.text))
    inserted.set(step.at, step.tokens)
  }
  return right(argv.flatMap((token, index) => [token, ...(inserted.get(index) ?? [])]))
}
