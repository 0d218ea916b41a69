// Works out how many words each part needs and has room for. `settle/dealing.ts` deals them by this.
import { MAX_TOKENS } from '../../errors/errors.js'
import { NOTHING } from '../../grammar/tree.js'
import type { Leaf, Part, WordTaker } from '../records/scope.js'

type Shape = Pick<Part, 'kind' | 'start' | 'end' | 'members' | 'leaf' | 'absence'>
type Side = 'words' | 'wordsAfterDashes'

function positionalTaker({ start, end, absence }: Shape, { node, min: own, max }: Leaf): WordTaker {
  const room = Math.min(max, MAX_TOKENS)
  const min = !absence ? own : absence.kind === 'required' ? Math.max(1, own) : 0
  const roomBeforeRest = node.kind === 'rest' ? 0 : room
  const needs = node.env && min > 0 ? undefined : min
  return { kind: 'positional', room, roomBeforeRest, needs, min, start, end, takers: NOTHING, members: NOTHING }
}

function groupTaker(kind: WordTaker['kind'], { start, end, members }: Shape, takers: readonly WordTaker[]): WordTaker {
  const total = (count: (taker: WordTaker) => number): number =>
    takers.reduce((sum, taker) => (kind === 'either' ? Math.max(sum, count(taker)) : sum + count(taker)), 0)
  const isFixed = kind === 'inTurn' && takers.every(({ needs }) => needs !== undefined)
  return {
    kind,
    room: total(({ room }) => room),
    roomBeforeRest: total(({ roomBeforeRest }) => roomBeforeRest),
    needs: isFixed ? total(({ needs = 0 }) => needs) : undefined,
    min: 0,
    start,
    end,
    takers,
    members,
  }
}

/** How the part takes the words on one side of `--`, if it takes any. */
export function takerOf(shape: Shape, side: Side): WordTaker | undefined {
  const { kind, leaf, members, absence } = shape
  if (leaf !== undefined) {
    const { node } = leaf
    const isPositional = node.kind === 'positional' || node.kind === 'rest'
    return isPositional && !node.afterDashes === (side === 'words') ? positionalTaker(shape, leaf) : undefined
  }
  const takers = members.map((member) => member[side]).filter((taker) => taker !== undefined)
  const [first] = takers
  if (first === undefined) return undefined
  const given =
    kind === 'alternatives'
      ? groupTaker('either', shape, takers)
      : takers.length > 1
        ? groupTaker('inTurn', shape, takers)
        : first
  return absence?.kind === 'default' ? groupTaker('optional', shape, [given]) : given
}
