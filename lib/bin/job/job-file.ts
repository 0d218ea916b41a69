// Reads and checks a job file.

import type { Either } from 'fp-ts/lib/Either.js'
import { isNode, isSeq, isMap as isYamlMap, isScalar as isYamlScalar } from 'yaml'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { suggest } from '../../../combinators/errors/suggest.js'
import { endSentence, enumerate, quote } from '../../../combinators/errors/text.js'
import { isMap, isScalar, Written } from '../../../combinators/values/data.js'
import { splitLine } from '../../core/split-line.js'
import { readYamlDocument } from '../../node/config/yaml-file.js'
import { CliError } from '../../system/cli-error.js'
import { dataFailure, lineAt, placeIn, readTextFile } from '../../system/text-file.js'

/** One step, ready to run. */
export interface JobStep {
  readonly argv: readonly string[]
  readonly notes: readonly (readonly [key: string, text: string])[]
}

/** A job file that has passed every check. */
export interface Job {
  readonly env: ReadonlyMap<string, string>
  readonly steps: readonly JobStep[]
}

/** Notes a fault at the value under these keys. */
type Complain = (keys: readonly string[], reason: string) => void

const MOST_FAULTS = 21

function hint(typed: string, names: Iterable<string>): string {
  const near = suggest(typed, names)
  return near.length > 0 ? `; did you mean ${enumerate(near.map(quote), 'or')}?` : ''
}

function readEnv(data: unknown, complain: Complain): Map<string, string> {
  const env = new Map<string, string>()
  if (data !== undefined && data !== null && !isMap(data)) complain(['env'], "'env' must be a map")
  for (const [key, value] of Object.entries(isMap(data) ? data : {})) {
    if (value === null || !isScalar(value))
      complain(['env', key], `${quote(key)} must be one value; write '' for empty text`)
    else if (/^$|[=\0]/.test(key) || String(value).includes('\0'))
      complain(['env', key], `${quote(key)} cannot be a variable`)
    env.set(key, String(value))
  }
  return env
}

/** The steps with their keys, in the order in which they run. */
function orderSteps(data: unknown, complain: Complain): [string, unknown][] {
  const entries = Array.isArray(data) || isMap(data) ? Object.entries(data) : []
  if (entries.length === 0)
    complain(['steps'], "'steps' must be a list, or a map with numbered keys, with at least one step")
  const numbers = new Set<number>()
  for (const [key] of entries) {
    if (!/^\d+$/.test(key)) complain(['steps', key], `a step's key must be a whole number, not ${quote(key)}`)
    else if (numbers.has(Number(key))) complain(['steps', key], `two steps have the number ${Number(key)}`)
    numbers.add(Number(key))
  }
  return entries.sort(([one], [other]) => Number(one) - Number(other))
}

function noteText(note: unknown): string {
  if (note === null || isScalar(note)) return String(note ?? '')
  const inner = Array.isArray(note)
    ? note.map(noteText)
    : Object.entries(Object(note)).map(([key, item]) => `${key}: ${noteText(item)}`)
  return inner.join(', ')
}

function readStep(key: string, data: unknown, env: Job['env'], complain: Complain): JobStep {
  const { cmd, ...notes } = isMap(data) ? data : { cmd: undefined }
  const refuse = (reason: string): void => complain(['steps', key, 'cmd'], reason)
  const isText = typeof cmd === 'string' || cmd instanceof Written
  const words = splitLine(isText ? String(cmd) : '')
  if (cmd === undefined)
    refuse(
      `the step has no 'cmd'${Object.keys(notes).some((name) => hint(name, ['cmd'])) ? '; one of its keys looks misspelt' : ''}`,
    )
  else if (!isText) refuse("'cmd' must be a line of text")
  else if (words._tag === 'Left') refuse(words.left.message)
  // After splitting, and in one pass, so that a value is never split or looked into.
  const argv = (words._tag === 'Right' ? words.right : []).map((word) =>
    word.replace(/env\[([^[\]]*)\]/g, (whole, name: string) => {
      if (!env.has(name)) refuse(`'env' has no key ${quote(name)}${hint(name, env.keys())}`)
      return env.get(name) ?? whole
    }),
  )
  if (isText && words._tag === 'Right' && !argv[0]) refuse("'cmd' names no program")
  if (argv.some((word) => word.includes('\0'))) refuse("'cmd' holds a null character")
  return { argv, notes: Object.entries(notes).map(([name, note]) => [name, noteText(note)]) }
}

/** The offset of the value under the keys, or of as much of the way to it as exists. */
function offsetOf(node: unknown, [key, ...keys]: readonly string[], found = 0): number {
  const pair = isYamlMap(node) ? node.items.find((item) => isYamlScalar(item.key) && item.key.value === key) : undefined
  const item: unknown = isSeq(node) ? node.items[Number(key)] : pair?.key
  if (key === undefined || !isNode(item)) return found
  return offsetOf(pair ? pair.value : item, keys, item.range?.[0] ?? found)
}

function orFail<T>(result: Either<ParseError, T>): T {
  if (result._tag === 'Left') throw new CliError(result.left.message, { exitCode: 2 })
  return result.right
}

/** Reads the whole file, or throws a `CliError` that lists its faults with their lines. */
export async function readJob(file: string): Promise<Job> {
  const text = orFail(await readTextFile(file))
  const faults: [line: number, reason: string][] = []
  try {
    const document = orFail(readYamlDocument(file, text))
    const complain: Complain = (keys, reason) => {
      if (faults.length < MOST_FAULTS) faults.push([lineAt(text, offsetOf(document.contents, keys)), reason])
    }
    const data: unknown = document.toJS()
    const { env: envData, steps: stepsData, ...others } = isMap(data) ? data : { env: undefined, steps: undefined }
    for (const key of Object.keys(others)) {
      complain([key], `a job has only 'env' and 'steps', not ${quote(key)}${hint(key, ['env', 'steps'])}`)
    }
    const env = readEnv(envData, complain)
    const steps = orderSteps(stepsData, complain).map(([key, step]) => readStep(key, step, env, complain))
    if (faults.length === 0) return { env, steps }
  } catch (thrown) {
    if (thrown instanceof CliError) throw thrown
    faults.push([0, dataFailure(thrown)])
  }
  const lines = faults
    .sort(([one], [other]) => one - other)
    .map(([line, reason]) => `${placeIn(file, line)}: ${endSentence(reason)}`)
  throw new CliError(lines.join('\n'), { exitCode: 2 })
}
