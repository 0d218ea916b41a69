// The room's state for one scan of a line.
import type { Reading } from '../records/reading.js'
import { newReading, scanTokens } from '../scan/scan.js'
import type { Pass, Tracking } from './records.js'
import { newTracking } from './replies.js'

/** What `Reading.ordered` holds. */
export class OrderedLine {
  pass: Pass | undefined
  /** Whether an ordered part failed in a way that a scan with tracking has to explain. */
  needsTracking = false

  constructor(
    readonly reading: Reading,
    readonly tracking?: Tracking,
  ) {}

  finish(): Reading {
    const { root, argv, memory } = this.reading
    return !this.needsTracking || this.tracking ? this.reading : scanTracking(newReading(root.scope, argv, memory))
  }
}

/** The room's state for the reading. */
export function stateOf(reading: Reading): OrderedLine {
  reading.ordered ??= new OrderedLine(reading)
  return reading.ordered as OrderedLine
}

/** Scans a line, noting what ordered parts expected. `probeAt` is the index of a token that is still being typed. */
export function scanTracking(reading: Reading, probeAt = -1): Reading {
  reading.ordered = new OrderedLine(reading, newTracking(probeAt))
  return scanTokens(reading)
}

/** The input of ordered parsers for the current step. */
export function passOf(reading: Reading): Pass {
  const state = stateOf(reading)
  const { pass, tracking } = state
  const { frame } = reading
  if (pass?.frame === frame) return pass
  state.pass = {
    reading,
    frame,
    tracking,
    base: -1,
    pieces: [],
    runs: undefined,
    needsReplay: false,
    depth: 0,
    clock: 0,
  }
  return state.pass
}
