// The first phase of a parse: tokens go to slots, still as text.

import { MAX_TOKENS } from '../../errors/errors.js'
import { newFrame } from '../records/frames.js'
import type { Frame, Memory, OtherSources, Reading } from '../records/reading.js'
import type { Scope } from '../records/scope.js'
import { anyToken } from './tokens.js'
import { startOfStep } from './words.js'

// A reading and its root frame refer to each other, so one of them starts out incomplete.
const NO_FRAME = undefined as unknown as Frame

/** The state of a parse before its first token. */
export function newReading(scope: Scope, argv: readonly string[], memory?: Memory): Reading {
  const reading: Reading = {
    argv,
    node: scope.part.node,
    dialect: scope.dialect,
    root: NO_FRAME,
    frame: NO_FRAME,
    ended: false,
    dashesAt: -1,
    tokens: argv.length,
    isSettled: false,
    fill: undefined,
    farthest: 0,
    isAwaited: false,
    mistakes: undefined,
    memory,
    ordered: undefined,
  }
  reading.root = reading.frame = newFrame(reading, scope, -1)
  return reading
}

/** Reads the tokens into slots, without converting any. Throws only `GrammarError`. */
export function scanTokens(reading: Reading, sources?: OtherSources): Reading {
  const { length } = reading.argv
  let index = length > MAX_TOKENS ? length : startOfStep(reading.root, 0)
  while (index < length) index = anyToken(reading, index)
  return reading.ordered === undefined ? reading : reading.ordered.finish(reading, sources)
}
