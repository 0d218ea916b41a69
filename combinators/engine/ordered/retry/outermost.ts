// The outermost group of a retry: a step's own slots, and the ordered parts of the commands around it.
import { isRaw, startOf, type Terminal } from '../../../grammar/starts.js'
import { isSwitch, type LeafNode, namesOf } from '../../../grammar/tree.js'
import { framesAround, hitsUpTo } from '../../records/frames.js'
import type { Frame, Reading } from '../../records/reading.js'
import type { Part, Scope } from '../../records/scope.js'
import { ownerOfLiteral, ownerOfOption } from '../../scan/lookup.js'
import { fillingOf } from '../completeness.js'
import { ownerOfName } from '../owners.js'
import { type Pass, type Piece, tablesOf } from '../records.js'
import { isBetween } from '../stream.js'
import { isOnItsSide, isTypeOf } from '../terminals.js'
import { groupWays, newProgress, type Progress } from './groups.js'
import { rowWays } from './rows.js'
import { type Group, type Seat, seatOf, tallyOf } from './tallies.js'
import { HAS_BEGUN, IMPOSSIBLE, type Search, UNFILLED, type Way, WRONG } from './ways.js'

const leavesIn = ({ slots }: Scope, { start, end }: Part): LeafNode[] =>
  slots.slice(start, end).flatMap(({ node }) => ('type' in node ? node : []))

/** The flaws of leaving a part to other sources than the line: `IMPOSSIBLE` if none may fill it. */
function flawsOfFilling(pass: Pass, scope: Scope, part: Part, isPlain: boolean): number {
  const fillings = leavesIn(scope, part).map((node) => fillingOf(node, pass.line.sources, isPlain))
  return fillings.includes('sure') ? 0 : fillings.includes('possible') ? UNFILLED : IMPOSSIBLE
}

/** The ways of a group inside an ordered part, before its first piece. */
function innerWays(search: Search, scope: Scope, part: Part): Way[] {
  const seats = scope.slots
    .slice(part.start, part.end)
    .map(({ node }, at) => seatOf(scope, part.start + at, node, !('type' in node) && node.kind !== 'literal'))
  const group: Group = {
    search,
    scope,
    part,
    seats,
    tallies: new Map(),
    offer({ node, isPart }, move, mode) {
      if (isPart) return { flaws: 0 }
      // Among other members, or at the start of a part, a `rest` begins at a word.
      const takesAny = mode & HAS_BEGUN && (seats.length === 1 || 'verbatim' in node)
      const taken =
        node.kind !== 'rest' || takesAny || move.piece.kind === 'word' ? move.takenBy(node as Terminal) : undefined
      return taken && { taken, flaws: taken.hit.mark === 'broken' ? WRONG : 0 }
    },
    lacking: (needed) => flawsOfFilling(search.pass, scope, needed, false),
  }
  return groupWays(group, [newProgress(tallyOf(group, new Map()))])
}

/** The state of a retry. */
export function newSearch(pass: Pass): Search {
  const known = new Map<Part, readonly Way[]>()
  const search: Search = {
    pass,
    keys: new Map(),
    waysOf(scope, part) {
      const isRow = part.kind === 'ordered' && part.members.length > 0
      const ways = known.get(part) ?? (isRow ? rowWays : innerWays)(search, scope, part)
      known.set(part, ways)
      return ways
    },
  }
  return search
}

function seatsOf(step: Frame): Seat[] {
  return framesAround(step).flatMap((frame) => {
    const { scope } = frame
    const parts = new Set(tablesOf(scope)?.parts.map(({ slot }) => slot))
    const isRecognised = (item: Terminal): boolean =>
      namesOf(item).some((name) => ownerOfName(step.reading, item, name) === frame)
    return scope.slots.flatMap(({ node }, slot) => {
      const seat = seatOf(scope, slot, node, parts.has(slot), frame)
      if (seat.isPart) return frame === step ? seat : { ...seat, openers: startOf(node).items.filter(isRecognised) }
      if (frame !== step || !('type' in node) || node.kind === 'leftovers') return []
      // What a repeat of a plain option means is for the kernel to say.
      return node.kind === 'option' ? { ...seat, max: Infinity } : seat
    })
  })
}

/** The step whose ordered parts a piece may begin. */
const ownerOf = (reading: Reading, { kind, entry, token }: Piece): Frame | undefined =>
  entry ? ownerOfOption(reading, entry) : kind === 'literal' ? ownerOfLiteral(reading, token) : reading.frame

/** The outermost group, and what it has been given before the retry. */
export function outermostOf(search: Search): { group: Group; progress: Progress } {
  const { pass } = search
  const { reading, frame: step } = pass
  const { scope } = step
  const seats = seatsOf(step)
  const group: Group = {
    search,
    scope,
    part: scope.part,
    seats,
    tallies: new Map(),
    offer({ node, slot, frame, isPart }, { piece, isPlain }) {
      const { entry, kind, index, token } = piece
      const isPassed = isBetween(piece)
      if (isPart) {
        const mayBegin = isPassed ? kind === 'dashes' && !isPlain : kind !== 'command'
        return mayBegin && (frame === step || frame === ownerOf(reading, piece)) ? { flaws: 0 } : undefined
      }
      if (!isPlain || kind === 'command' || isPassed !== (node.kind === 'option')) return undefined
      if (isPassed) return entry?.home === scope && entry.slots.includes(slot) ? { flaws: 0 } : undefined
      const isWord =
        kind === 'word' ||
        (node.kind === 'positional' && isRaw(node) && !(entry && isSwitch(entry.node) && piece.tail < token.length))
      if (!('name' in node && 'type' in node) || !isWord || !isOnItsSide(scope, node, piece)) return undefined
      return { flaws: isTypeOf(pass, node.type, index, token) ? 0 : WRONG }
    },
    lacking(part) {
      const flaws = flawsOfFilling(pass, scope, part, true)
      const leaves = leavesIn(scope, part)
      const isOptions = leaves.length > 0 && leaves.every(({ kind }) => kind === 'option')
      // A plain option may still come inside a subcommand. Unless it tells alternatives apart, every reading lacks it.
      return isOptions ? (scope.slots[part.start]?.branch ? Math.min(flaws, UNFILLED) : 0) : Math.min(flaws, WRONG)
    },
  }
  const given = seats.flatMap((seat) => {
    const { length } = hitsUpTo(seat.frame?.slots[seat.slot])
    return length > 0 ? [[seat, length] as const] : []
  })
  return { group, progress: newProgress(tallyOf(group, new Map(given))) }
}
