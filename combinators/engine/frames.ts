import type { CommandEntry, Frame, Hit, HitOrigin, Part, Reading, Run, Scope } from './model.js'

/** An empty frame for the root or a step. */
export function newFrame(reading: Reading, scope: Scope, at: number, parent?: Frame, command?: CommandEntry): Frame {
  if (command?.node.without) reading.hasDropped = true
  if (scope.isAwaited) reading.isAwaited = true
  return {
    reading,
    scope,
    parent,
    command,
    depth: parent === undefined ? 0 : parent.depth + 1,
    at,
    slots: new Array(scope.slots.length),
    words: undefined,
    wordsAfterDashes: undefined,
    wordsOrigin: undefined,
    isPlain: scope.isPlain && (parent === undefined || parent.isPlain),
    chosen: undefined,
    bare: true,
    endedAt: -1,
    taken: undefined,
    implied: undefined,
    empties: undefined,
    calls: undefined,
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
    step: undefined,
    match: undefined,
    origin: undefined,
  }
}

/** A copy that belongs to no slot yet. */
export function copyHit(hit: Hit, name = hit.name, origin = hit.origin): Hit {
  const copy = newHit(name, hit.at, hit.index, hit.text)
  copy.mark = hit.mark
  copy.words = hit.words?.map((word) => copyHit(word, name, origin))
  copy.step = hit.step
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
export function inOrder(last: Hit | undefined): Hit[] {
  if (last?.run) return wordsOfRun(last, last.run)
  let count = 0
  for (let hit = last; hit !== undefined; hit = hit.previous) count++
  const hits = new Array<Hit>(count)
  for (let hit = last; hit !== undefined; hit = hit.previous) hits[--count] = hit
  return hits
}

/** Every occurrence that belongs to the part. */
export const hitsIn = (frame: Frame, part: Part): Hit[] => frame.slots.slice(part.start, part.end).flatMap(inOrder)

/** Whether anything was given to the part, from any source. */
export function isGiven(frame: Frame, { start, end }: Part): boolean {
  for (let slot = start; slot < end; slot++) if (frame.slots[slot]) return true
  return false
}

/** The frame and those around it, innermost first. */
export function framesAround(innermost: Frame | undefined): Frame[] {
  const frames: Frame[] = []
  for (let frame = innermost; frame !== undefined; frame = frame.parent) frames.push(frame)
  return frames
}

/** The frame and every step inside it. */
export function framesWithin(frame: Frame, found: Set<Frame> = new Set()): Set<Frame> {
  found.add(frame)
  for (const last of frame.slots) {
    if (last?.step) for (const { step } of inOrder(last)) if (step && !found.has(step)) framesWithin(step, found)
  }
  return found
}

/** The names of the commands that lead to the frame. */
export function pathOf(step: Frame): string[] {
  const path: string[] = []
  for (let frame: Frame | undefined = step; frame?.command; frame = frame.parent) path.push(frame.command.node.name)
  return path.reverse()
}

/** How far from the user an occurrence was written: 0 on the line, 1 in the environment, then the files. */
export function distanceOf({ origin }: Pick<Hit, 'origin'>): number {
  if (origin?.source === 'config') return 2 + (origin.layer ?? 0)
  return origin?.source === 'env' ? 1 : 0
}
