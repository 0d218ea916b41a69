// The first phase of a parse: tokens go to slots, still as text.

import { MAX_TOKENS } from '../../errors/errors.js'
import { messagesOf } from '../../errors/messages/catalogue.js'
import { valueMessages } from '../../errors/messages/values.js'
import { whenLoaded } from '../../grammar/resolution.js'
import type { GrammarNode } from '../../grammar/tree.js'
import { NOTHING } from '../../grammar/tree.js'
import { newFrame } from '../frames.js'
import type { Frame, Reading } from '../model.js'
import { newTracking } from '../ordered/replies.js'
import { scopeAt } from '../scope.js'
import { line } from './tokens.js'
import { settlingIn } from './verdicts.js'
import { startOfStep } from './words.js'

// A reading and its root frame refer to each other, so one of them starts out incomplete.
const NO_FRAME = undefined as unknown as Frame

/**
 * Reads the tokens into slots, without converting any. Throws only `GrammarError`.
 * @param earlier The verdicts of an earlier scan of the same line, and where to note failures.
 */
export function scanTokens(
  node: GrammarNode,
  argv: readonly string[],
  earlier?: Partial<Pick<Reading, 'verdicts' | 'tracking'>>,
): Reading {
  const reading: Reading = {
    argv,
    node,
    program: node.kind === 'program' ? node : undefined,
    valueMessages: messagesOf(valueMessages, node.kind === 'program' ? node.settings.messages?.values : undefined),
    hasClusters: node.kind !== 'program' || node.settings.clusters !== false,
    verdicts: earlier?.verdicts,
    pass: undefined,
    tracking: earlier?.tracking,
    needsTracking: false,
    isProvisional: false,
    isSettled: false,
    root: NO_FRAME,
    frame: NO_FRAME,
    ended: false,
    dashesAt: -1,
    faults: [],
    unknownAt: -1,
    lostAt: -1,
    unreadFrom: -1,
    request: undefined,
    remembers: false,
    waiting: undefined,
    isAwaited: false,
    hasDropped: false,
    isTooDeep: false,
    farthest: 0,
    tokens: argv.length,
    fill: undefined,
  }
  reading.root = reading.frame = newFrame(reading, scopeAt(node, NOTHING), -1)
  if (argv.length <= MAX_TOKENS) line._(reading, startOfStep(reading.root, 0))
  const isExplained = !reading.needsTracking || reading.tracking !== undefined
  return isExplained ? reading : scanTokens(node, argv, { verdicts: reading.verdicts, tracking: newTracking() })
}

/** Scans again after each lazy grammar has loaded, and after each verdict that the scan had to guess has come. */
export async function scanAwaiting(node: GrammarNode, argv: readonly string[]): Promise<Reading> {
  const verdicts: Reading['verdicts'] = []
  for (;;) {
    const reading = await whenLoaded(() => scanTokens(node, argv, { verdicts }))
    if (!reading.isProvisional) return reading
    await Promise.all(verdicts.flatMap(settlingIn))
  }
}
