// Makes frames and occurrences, and walks them.
import type { Frame, Given, Hit, HitOrigin, Reading, Run } from './reading.js'
import type { CommandEntry, Part, Scope } from './scope.js'

/** An empty frame. `owner` is given for an occurrence of an ordered part. */
export function newFrame(
  reading: Reading,
  scope: Scope,
  at: number,
  parent?: Frame,
  command?: CommandEntry,
  owner?: Frame,
): Frame {
  if (scope.isAwaited) reading.isAwaited = true
  return {
    reading,
    scope,
    parent,
    command,
    at,
    slots: new Array(scope.slots.length),
    words: undefined,
    wordsAfterDashes: undefined,
    wordsOrigin: undefined,
    isPlain: scope.ordered === undefined && scope.prefixes.length === 0 && (parent === undefined || parent.isPlain),
    chosen: undefined,
    bare: true,
    endedAt: -1,
    taken: undefined,
    owner,
  }
}

/** An occurrence with every field set, so that all have one shape. */
export function newHit(name: string, at: number, index: number, text?: string): Hit {
  return {
    name,
    at,
    index,
    text,
    previous: undefined,
    mark: undefined,
    words: undefined,
    run: undefined,
    frame: undefined,
    origin: undefined,
  }
}

/** A copy that belongs to no slot yet. */
export function copyHit(hit: Hit, name = hit.name, origin = hit.origin): Hit {
  const copy = newHit(name, hit.at, hit.index, hit.text)
  copy.mark = hit.mark
  copy.words = hit.words?.map((word) => copyHit(word, name, origin))
  copy.run = hit.run
  copy.frame = hit.frame
  copy.origin = origin
  return copy
}

/** Adds the occurrence to each of the slots. */
export function record(frame: Pick<Frame, 'slots'>, slots: readonly number[], hit: Hit): void {
  for (let at = 0; at < slots.length; at++) {
    const slot = slots[at] ?? 0
    const own = at === 0 ? hit : copyHit(hit)
    own.previous = frame.slots[slot]
    frame.slots[slot] = own
  }
}

/** The occurrence of the word at `index`. */
export function wordHit(argv: readonly string[], index: number, origin: HitOrigin | undefined): Hit {
  const hit = newHit('', index, index, argv[index])
  hit.origin = origin
  return hit
}

const wordsOfRun = ({ origin }: Hit, { argv, indexes, from, count }: Run): Hit[] =>
  indexes.slice(from, from + count).map((index) => wordHit(argv, index, origin))

/** A slot's occurrences in the order typed, given its last. */
export function hitsUpTo(last: Hit | undefined): Hit[] {
  if (last?.run) return wordsOfRun(last, last.run)
  let count = 0
  for (let hit = last; hit !== undefined; hit = hit.previous) count++
  const hits = new Array<Hit>(count)
  for (let hit = last; hit !== undefined; hit = hit.previous) hits[--count] = hit
  return hits
}

/** Some slots of a scope, such as those of a part. */
export type Span = Pick<Part, 'start' | 'end'>

/** Every occurrence in the slots. */
export const hitsIn = (frame: Frame, { start, end }: Span): Hit[] => frame.slots.slice(start, end).flatMap(hitsUpTo)

/** Whether anything was given to the slots, from any source. */
export function isGiven({ slots }: Frame, { start, end }: Span): boolean {
  for (let slot = start; slot < end; slot++) if (slots[slot] !== undefined) return true
  return false
}

/** An occurrence, with the slot that holds it or the ordered part around it. */
export interface Held extends Given {
  readonly slot: number
}

/** Every occurrence in the frame or in some of its slots, those inside ordered parts included. */
export function occurrencesIn(frame: Frame, { start, end }: Span = { start: 0, end: frame.slots.length }): Held[] {
  return frame.scope.slots.slice(start, end).flatMap(({ node }, offset) => {
    const slot = start + offset
    return hitsUpTo(frame.slots[slot]).flatMap((hit) =>
      hit.frame?.owner ? typedIn(hit.frame).map((inner) => ({ ...inner, slot })) : { node, hit, slot },
    )
  })
}

/** The same in the order typed. What other sources gave comes last. */
export const typedIn = (frame: Frame, span?: Span): Held[] =>
  occurrencesIn(frame, span).sort(({ hit: one }, { hit: other }) =>
    one.at < 0 || other.at < 0 ? other.at - one.at : one.at - other.at,
  )

/** The frame and those around it, innermost first. */
export function framesAround(innermost: Frame | undefined): Frame[] {
  const frames: Frame[] = []
  for (let frame = innermost; frame !== undefined; frame = frame.parent) frames.push(frame)
  return frames
}

/** The frame and every step inside it. */
export function framesWithin(frame: Frame, found: Set<Frame> = new Set()): Set<Frame> {
  found.add(frame)
  for (const slot of frame.scope.commandSlots)
    for (const { frame: step } of hitsUpTo(frame.slots[slot])) if (step && !found.has(step)) framesWithin(step, found)
  return found
}

/** The names of the commands that lead to the frame. */
export const pathOf = (step: Frame): string[] =>
  step.parent && step.command ? [...pathOf(step.parent), step.command.name] : []

/** How far from the user an occurrence was written: 0 on the line, 1 in the environment, then the files. */
export function distanceOf({ origin }: Pick<Hit, 'origin'>): number {
  if (origin?.source === 'config') return 2 + (origin.layer ?? 0)
  return origin?.source === 'env' ? 1 : 0
}
