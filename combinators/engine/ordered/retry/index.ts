// Retrying: what happens when the greedy reading does not take all of a step's tokens. docs/rules.md has the rules.

import { report } from '../../records/faults.js'
import { framesAround } from '../../records/frames.js'
import type { Frame } from '../../records/reading.js'
import { addHit, addOccurrence } from '../filling.js'
import { frameWithin } from '../inner-scopes.js'
import { type Pass, PLAIN_WORD, type Verdict } from '../records.js'
import { expectedAt } from './expected.js'
import { search } from './search.js'
import { type Done, type Entry, type Trail, WRONG } from './ways.js'

/** The entries of a trail in the order in which they ended. It nests as deep as the line is long. */
function entriesOf(trail: Trail): Entry[] {
  const entries: Entry[] = []
  const pending: (Trail | Entry)[] = [trail]
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ('slot' in next) entries.push(next)
    else pending.push(...next)
  }
  return entries.reverse()
}

/** Where the pieces of ordered parts start. `spans` gains those of each occurrence. */
function startsIn(trail: Trail, spans: number[][]): number[] {
  return entriesOf(trail).flatMap(({ inner, piece, taken }) => {
    const starts = inner && startsIn(inner, spans)
    if (starts) spans.push(starts)
    return starts ?? (taken ? piece.start : [])
  })
}

/** Whether another's piece stands between the members of an occurrence. */
function isInterleaved({ trail }: Done): boolean {
  const spans: number[][] = []
  const ascending = (starts: number[]): number[] => starts.sort((one, other) => one - other)
  const ranks = new Map(ascending(startsIn(trail, spans)).map((start, rank) => [start, rank]))
  return spans
    .map(ascending)
    .some((starts) => (ranks.get(starts.at(-1) ?? 0) ?? 0) - (ranks.get(starts[0] ?? 0) ?? 0) >= starts.length)
}

/** Whether the reading replaces the greedy one, which stands if it took every token and nothing has to be corrected. */
function replaces(reading: Done, verdict: Verdict | undefined): boolean {
  if (verdict === undefined) return true
  return verdict !== 'whole' && reading.flaws < WRONG && (verdict === 'incomplete' || isInterleaved(reading))
}

/** Fills the slots of ordered parts, and notes the pieces that they took, so that the scan steps over them. */
function fill(pass: Pass, claims: Map<number, number>, trail: Trail, within?: Frame): void {
  for (const { slot, node, frame = within ?? pass.frame, piece, taken, inner } of entriesOf(trail)) {
    if (inner) {
      const occurrence = frameWithin(frame, node)
      fill(pass, claims, inner, occurrence)
      addOccurrence(frame, slot, occurrence, piece.index)
      frame.bare = false
    } else if (taken) {
      const { hit } = taken
      claims.set(piece.start, taken.end)
      if (hit.mark === 'broken' && node.kind === 'option') report(pass.frame, hit.at, { kind: 'broken', node, hit })
      addHit(frame, slot, node, hit)
    } else if (node.kind !== 'option') claims.set(piece.start, PLAIN_WORD)
  }
}

/** Retries a step from a position. The pass gains the pieces that the best reading takes, or else what was expected. */
export function retryFrom(pass: Pass, position: number, verdict: Verdict | undefined): void {
  pass.scope = framesAround(pass.frame).find(({ scope }) => scope.ordered)?.scope ?? pass.scope
  const { reading, furthest, lastOpen, limit } = search(pass, position)
  pass.furthest = furthest && expectedAt(furthest)
  pass.limit = limit
  if (reading && !limit && replaces(reading, verdict)) {
    pass.claims = { end: reading.position, pieces: new Map() }
    fill(pass, pass.claims.pieces, reading.trail)
  } else pass.abandoned = new Map([...lastOpen].map(([slot, stop]) => [slot, expectedAt(stop, slot)]))
}
