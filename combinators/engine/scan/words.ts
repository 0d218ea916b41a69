// Hands a word to the step that has room for it, and tokens to `rest`.
import type { Frame, Reading } from '../records/reading.js'
import { DASH, DECLINED, findCommand, pastedOption } from './lookup.js'

/** Reads the `--` at `index`, and gives the index after it. */
export function endOptions(reading: Reading, index: number): number {
  reading.ended = true
  reading.dashesAt = index
  return index + 1
}

/** Whether the next word would go to the frame's positionals for the words after `--`. */
export const isAfterDashes = ({ scope, reading }: Frame): boolean => scope.splitsAtDashes && reading.dashesAt >= 0

function hasRoom(frame: Frame): boolean {
  const { scope } = frame
  if (isAfterDashes(frame)) return (frame.wordsAfterDashes?.length ?? 0) < (scope.part.wordsAfterDashes?.room ?? 0)
  return scope.rest !== undefined || (frame.words?.length ?? 0) < scope.room
}

/** The frame that would take the next word: the step, then the commands around it. The root's come before a command. */
export function frameWithRoom(step: Frame): Frame | undefined {
  let frame: Frame | undefined = step
  while (frame !== undefined && !hasRoom(frame)) {
    frame = frame.parent
    if (frame && !frame.parent && !isAfterDashes(frame)) return undefined
  }
  return frame
}

/** Whether the `--` at `index` is a verbatim positional's word, there being no options left for it to end. */
export const isOperand = ({ argv, frame }: Reading, index: number): boolean =>
  index === argv.length - 1 && !!frameWithRoom(frame)?.scope.hasVerbatim

/** The words with those from `start` up to `end` added. The first run gets an array of just its size. */
function withRun(words: number[] | undefined, start: number, end: number): number[] {
  const all = words ?? new Array<number>(end - start)
  for (let index = start, at = words?.length ?? 0; index < end; index++, at++) all[at] = index
  return all
}

/** Gives `rest` the tokens from `start` on, untouched, and gives the index of the first that it leaves. */
function takeRest(frame: Frame, start: number): number {
  const { reading, scope } = frame
  const { argv } = reading
  const dashes = scope.splitsAtDashes ? argv.indexOf('--', start) : -1
  const end = dashes < 0 ? argv.length : dashes
  frame.words = withRun(frame.words, start, end)
  if (end > start) frame.bare = false
  reading.ended = true
  return dashes < 0 ? end : endOptions(reading, dashes)
}

/** Where a step's own tokens start, given the index after its name: a verbatim `rest` may take them all at once. */
export const startOfStep = (step: Frame, index: number): number =>
  step.scope.rest === 'verbatim' && step.scope.room === 0 ? takeRest(step, index) : index

/** Where the run of words ends that starts at `index`, taking at most `room` and only what can be nothing else. */
function endOfRun(reading: Reading, index: number, room: number): number {
  const { argv, ended, frame } = reading
  const limit = frame.isPlain ? Math.min(argv.length, index + room) : index
  let end = index + 1
  for (; end < limit; end++) {
    const token = argv[end] ?? ''
    if (!ended && (token.charCodeAt(0) === DASH || findCommand(reading, token) || pastedOption(reading, token))) break
  }
  return end
}

/** Reads a word and those straight after it, as far as one step's positionals have room for them. */
export function positionalWords(reading: Reading, index: number): number {
  const frame = frameWithRoom(reading.frame)
  if (frame === undefined) return DECLINED
  reading.frame.bare = false
  if (isAfterDashes(frame)) {
    frame.wordsAfterDashes = withRun(frame.wordsAfterDashes, index, index + 1)
    return index + 1
  }
  const { rest, room } = frame.scope
  const end = endOfRun(reading, index, room - (frame.words?.length ?? 0))
  frame.words = withRun(frame.words, index, end)
  const hasBegun = rest !== undefined && frame.words.length + Number(rest === 'verbatim') > room
  return hasBegun ? takeRest(frame, end) : end
}
