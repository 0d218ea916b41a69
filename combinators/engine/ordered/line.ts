// A line with ordered parts is scanned greedily. Where that does not take all of a step's tokens, it is scanned again,
// and that step is retried.
import type { Frame, OtherSources, Reading } from '../records/reading.js'
import { newReading, scanTokens } from '../scan/scan.js'
import { isComplete } from './completeness.js'
import { type OrderedLine, type Pass, type Probe, tablesOf, type Verdict } from './records.js'

/** What stands for a step in both scans. */
export const stepKey = ({ at, scope }: Frame): unknown => (at >= 0 ? at : scope)

/** Whether the step's greedy reading may give the result, rather than be repeated only to find its error. */
export function greedyStands({ line: { verdicts }, frame }: Pass): boolean {
  const verdict = verdicts ? verdicts.get(stepKey(frame)) : 'whole'
  return verdict === 'whole' || verdict === 'interleaved'
}

function verdictOn({ frame, isRefused, mayInterleave }: Pass, sources: OtherSources | undefined): Verdict | undefined {
  if (isRefused) return undefined
  const tables = tablesOf(frame.scope)
  const mayLack = tables !== undefined && (tables.isContested || tables.isBounded || tables.parts.length > 1)
  if (mayLack && !isComplete(frame, sources)) return 'incomplete'
  return mayInterleave ? 'interleaved' : 'whole'
}

function finish(this: OrderedLine, reading: Reading, sources: OtherSources | undefined): Reading {
  const { passes, probe } = this
  if (this.verdicts || reading.mistakes?.isTooDeep) return reading
  if (!probe && passes.every((pass) => verdictOn(pass, sources) === 'whole')) return reading
  const again = newReading(reading.root.scope, reading.argv, reading.memory)
  again.ordered = newLine(
    probe,
    sources,
    new Map(passes.map((pass) => [stepKey(pass.frame), verdictOn(pass, sources)])),
  )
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

const newPass = (reading: Reading, line: OrderedLine, frame: Frame): Pass => ({
  reading,
  line,
  frame,
  scope: frame.scope,
  base: -1,
  pieces: new Array(Math.min(2 * reading.argv.length + 1, 64)),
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
})

/** The input of ordered parsers for the current step. */
export function passOf(reading: Reading): Pass {
  const line = lineOf(reading)
  const { passes } = line
  const { frame } = reading
  const last = passes.length > 0 ? passes[passes.length - 1] : undefined
  if (last?.frame === frame) return last
  // A default command that declined a token gives the line back to the step before it.
  const earlier = last?.frame.at === -1 ? passes.findLastIndex((pass) => pass.frame === frame) : -1
  if (earlier >= 0) passes.length = earlier + 1
  const pass = (earlier >= 0 && passes[earlier]) || newPass(reading, line, frame)
  if (last === undefined) line.passes = [pass]
  else if (earlier < 0) passes.push(pass)
  return pass
}
