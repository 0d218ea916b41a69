// A line with ordered parts is scanned greedily. Where that does not take all of a step's tokens, it is scanned again,
// and that step is retried.
import type { Frame, OtherSources, Reading } from '../records/reading.js'
import { newReading, scanTokens } from '../scan/scan.js'
import { isComplete } from './completeness.js'
import type { OrderedLine, Pass, Probe, Verdict } from './records.js'

/** What stands for a step in both scans. */
export const stepKey = ({ at, scope }: Frame): unknown => (at >= 0 ? at : scope)

function verdictOn({ frame, isRefused, mayInterleave }: Pass, sources: OtherSources | undefined): Verdict | undefined {
  if (isRefused) return undefined
  if (frame.scope.ordered && !isComplete(frame, sources)) return 'incomplete'
  return mayInterleave ? 'interleaved' : 'whole'
}

function finish(this: OrderedLine, reading: Reading, sources: OtherSources | undefined): Reading {
  const { passes, probe } = this
  if (this.verdicts || reading.mistakes?.isTooDeep) return reading
  const verdicts = passes.map((pass) => verdictOn(pass, sources))
  if (!probe && verdicts.every((verdict) => verdict === 'whole')) return reading
  const again = newReading(reading.root.scope, reading.argv, reading.memory)
  again.ordered = newLine(probe, sources, new Map(passes.map(({ frame }, at) => [stepKey(frame), verdicts[at]])))
  return scanTokens(again)
}

/** The room's state for one scan. */
export const newLine = (probe?: Probe, sources?: OtherSources, verdicts?: OrderedLine['verdicts']): OrderedLine => ({
  passes: [],
  verdicts,
  sources,
  probe,
  steps: 0,
  finish,
})

/** The room's state for the reading. */
export function lineOf(reading: Reading): OrderedLine {
  reading.ordered ??= newLine()
  return reading.ordered as OrderedLine
}

/** The input of ordered parsers for the current step. */
export function passOf(reading: Reading): Pass {
  const line = lineOf(reading)
  const { passes } = line
  const { frame } = reading
  const last = passes.length > 0 ? passes[passes.length - 1] : undefined
  if (last?.frame === frame) return last
  // A default command that declined a token gives the line back to the step before it.
  const earlier = frame.at < 0 || last?.frame.at === -1 ? passes.findLastIndex((pass) => pass.frame === frame) : -1
  passes.length = earlier < 0 ? passes.length : earlier + 1
  const pass: Pass = passes[earlier] ?? {
    reading,
    line,
    frame,
    scope: frame.scope,
    base: -1,
    pieces: [],
    runs: undefined,
    needsReplay: false,
    depth: 0,
    clock: 0,
    begunAt: -1,
    lastTried: undefined,
    mayInterleave: false,
    isRefused: false,
    isRetried: false,
    claims: undefined,
    furthest: undefined,
    abandoned: undefined,
    limit: undefined,
  }
  if (earlier < 0) passes.push(pass)
  return pass
}
