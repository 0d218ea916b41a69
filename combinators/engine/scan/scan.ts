// The first phase of a parse: tokens go to slots, still as text.

import { MAX_TOKENS } from '../../errors/errors.js'
import { messagesOf } from '../../errors/messages/catalogue.js'
import { valueMessages } from '../../errors/messages/values.js'
import type { GrammarNode } from '../../grammar/tree.js'
import { NOTHING } from '../../grammar/tree.js'
import { newFrame } from '../frames.js'
import type { Frame, Reading } from '../model.js'
import { scopeAt } from '../scope.js'
import { line } from './tokens.js'

// A reading and its root frame refer to each other, so one of them starts out incomplete.
const NO_FRAME = undefined as unknown as Frame

/** Reads the tokens into slots, without converting any. Throws only `GrammarError`. */
export function scanTokens(node: GrammarNode, argv: readonly string[]): Reading {
  const reading: Reading = {
    argv,
    node,
    program: node.kind === 'program' ? node : undefined,
    valueMessages: messagesOf(valueMessages, node.kind === 'program' ? node.settings.messages?.values : undefined),
    isSettled: false,
    root: NO_FRAME,
    frame: NO_FRAME,
    ended: false,
    dashesAt: -1,
    faults: [],
    unknownAt: -1,
    lostAt: -1,
    request: undefined,
    remembers: false,
    waiting: undefined,
    isAwaited: false,
    isTooDeep: false,
    farthest: 0,
    tokens: argv.length,
    fill: undefined,
  }
  reading.root = reading.frame = newFrame(reading, scopeAt(node, NOTHING), -1)
  if (argv.length <= MAX_TOKENS) line._(reading, 0)
  return reading
}
