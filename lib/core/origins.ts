// Says where each value of a result came from.
import { type Either, right } from 'fp-ts/lib/Either.js'
import { hitsIn, inOrder } from '../../combinators/engine/frames.js'
import type { Frame, Hit, Part, Reading } from '../../combinators/engine/model.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { Parsable } from '../../combinators/grammar/types.js'
import { outcomeOf } from './parse.js'
import type { Sources } from './sources.js'

/** Where a value came from. `index` is the token that holds it. */
export type Origin =
  | { readonly source: 'argv'; readonly index: number }
  | { readonly source: 'borrowed'; readonly index: number; readonly from: string }
  | { readonly source: 'env'; readonly variable: string }
  | { readonly source: 'config'; readonly key: string }
  | { readonly source: 'default' }

/**
 * The origin of the value under these keys of the result, as they are before any `map`; `undefined` if there is none.
 * @example originOf('steps', 0, 'args', 'parts')
 */
export type OriginOf = (...keys: (string | number)[]) => Origin | undefined

type Keys = readonly (string | number)[]

function originOfHit(hit: Hit | undefined): Origin {
  if (!hit) return { source: 'default' }
  const { origin, index } = hit
  if (!origin) return index < 0 ? { source: 'default' } : { source: 'argv', index }
  if (origin.source === 'argv') return { source: 'borrowed', index, from: origin.lender.command?.node.name ?? '' }
  return origin.source === 'env' ? { source: 'env', variable: origin.name } : { source: 'config', key: origin.name }
}

function originInStep(frame: Frame, slot: number, hit: Hit | undefined, [key, ...keys]: Keys): Origin | undefined {
  if (key === undefined || key === 'command') return originOfHit(hit)
  const implied = (step: Frame): boolean => step.parent === frame && !!step.command?.slots.includes(slot)
  const step = hit?.step ?? frame.reading.implied?.findLast(implied)
  if (key !== 'args') return undefined
  return step ? originIn(step, step.scope.part, keys) : originOfHit(undefined)
}

/** The origin of what the part holds under the keys. */
function originIn(frame: Frame, part: Part, keys: Keys): Origin | undefined {
  const { node, members, start } = part
  const [key, ...further] = keys
  if (key === undefined) return originOfHit(hitsIn(frame, part).at(-1))
  if (node.kind === 'object') {
    const member = members[node.keys.indexOf(String(key))]
    return member && originIn(frame, member, further)
  }
  if (members.length > 0) {
    const taken = node.kind === 'program' ? members[0] : members.find((member) => frame.taken?.includes(member))
    return taken ? originIn(frame, taken, keys) : originOfHit(undefined)
  }
  if (node.kind === 'constant') return originOfHit(undefined)
  const last = frame.slots[start]
  if (node.kind === 'command' || node.kind === 'oneOf') return originInStep(frame, start, last, keys)
  const isRepeated = node.kind === 'chain' || 'repeat' in node
  const hit = isRepeated ? inOrder(last)[Number(key)] : last
  if (last && !hit) return undefined
  return node.kind === 'chain' ? originInStep(frame, start, hit, further) : originOfHit(hit)
}

/** The origins of a concluded reading. */
export const originsOf =
  ({ root }: Reading): OriginOf =>
  (...keys) =>
    originIn(root, root.scope.part, keys)

/** As `parse`, and also tells where each value came from: the line, a later step, a variable, a key or a default. */
export function parseWithOrigins<T>(
  grammar: Parsable<T>,
  argv: readonly string[],
  sources?: Sources,
): Either<ParseError, { value: T; originOf: OriginOf }> {
  const { reading, result } = outcomeOf(grammar, argv, sources)
  if (result._tag === 'Left') return result
  return right({ value: result.right, originOf: originsOf(reading) })
}
