// Reads and checks a job file.

import type { Either } from 'fp-ts/lib/Either.js'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { quote } from '../../../combinators/errors/text.js'
import { isMap } from '../../../combinators/values/data.js'
import { readYaml } from '../../node/config/yaml-file.js'
import { CliError } from '../../system/cli-error.js'
import { readTextFile } from '../../system/text-file.js'
import { hint, type Place, reviewOf } from './place.js'
import { type JobStep, readStep } from './step.js'
import { readVariables, type Variables } from './variables.js'

/** A job file that has passed every check. */
export interface Job {
  readonly env: Variables
  readonly steps: readonly JobStep[]
  /** Where the file may not mean what its author thinks, each with its line. */
  readonly warnings: readonly string[]
}

/** The steps with their keys, in the order in which they run. */
function orderSteps(data: unknown, place: Place): [string, unknown][] {
  const entries = Array.isArray(data) || isMap(data) ? Object.entries(data) : []
  if (entries.length === 0) place.refuse("'steps' must be a list, or a map with numbered keys, with at least one step")
  const numbers = new Set<number>()
  for (const [key] of entries) {
    if (!/^\d+$/.test(key)) place.at(key).refuse(`a step's key must be a whole number, not ${quote(key)}`)
    else if (numbers.has(Number(key))) place.at(key).refuse(`two steps have the number ${Number(key)}`)
    numbers.add(Number(key))
  }
  return entries.sort(([one], [other]) => Number(one) - Number(other))
}

function orFail<T>(result: Either<ParseError, T>): T {
  if (result._tag === 'Left') throw new CliError(result.left.message, { exitCode: 2 })
  return result.right
}

/** Reads the whole file, or throws a `CliError` that lists its faults with their lines. */
export async function readJob(file: string): Promise<Job> {
  const text = orFail(await readTextFile(file))
  const yaml = orFail(readYaml(file, text))
  const { data } = yaml
  const { root, faults, warnings } = reviewOf(file, yaml)
  const { env: envData, steps: stepsData, ...others } = isMap(data) ? data : { env: undefined, steps: undefined }
  for (const key of Object.keys(others))
    root.at(key).refuse(`a job has only 'env' and 'steps', not ${quote(key)}${hint(key, ['env', 'steps'])}`)
  if (envData !== undefined && envData !== null && !isMap(envData)) root.at('env').refuse("'env' must be a map")
  const env = readVariables(isMap(envData) ? envData : {}, root.at('env'))
  const place = root.at('steps')
  const steps = orderSteps(stepsData, place).map(([key, step]) => readStep(step, env, place.at(key)))
  if (faults().length > 0) throw new CliError(faults().join('\n'), { exitCode: 2 })
  return { env, steps, warnings: warnings() }
}
