// The second phase of a parse: empty slots are filled, and words are dealt to positionals.
import { MAX_TOKENS } from '../../errors/errors.js'
import type { Frame, Reading } from '../model.js'

/** Completes a frame's slots: values from other sources, words dealt to positionals, then its steps. */
export function settle(frame: Frame): void {
  const { part, settlers } = frame.scope
  const { words, wordsAfterDashes } = frame
  frame.reading.fill?.(frame)
  if (words !== undefined && words.length > 0) part.words?.take(frame, words, 0, words.length)
  if (wordsAfterDashes !== undefined) part.wordsAfterDashes?.take(frame, wordsAfterDashes, 0, wordsAfterDashes.length)
  if (frame.reading.farthest > 0) for (const overrule of frame.scope.overrulers) overrule(frame)
  for (let at = 0; at < settlers.length; at++) settlers[at]?.(frame)
}

/** Settles the whole line, unless that is done or the line is too long. None of the user's functions is called. */
export function settled(reading: Reading): Reading {
  if (!reading.isSettled && reading.tokens <= MAX_TOKENS) settle(reading.root)
  reading.isSettled = true
  return reading
}
