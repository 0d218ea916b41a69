// Reads and checks a job file.

import { quote } from '../../../combinators/errors/text.js'
import { isMap } from '../../../combinators/values/written.js'
import { readYaml } from '../../node/config/yaml-file.js'
import { CliError } from '../../system/cli-error.js'
import { readTextFile } from '../../system/text-file.js'
import { hint, type Place, reviewOf } from './place.js'
import { type JobStep, readStep } from './step.js'
import { explainInvalid } from './unquoted.js'
import { readEnv, type Variables } from './variables.js'

/** A job file that has passed every check. */
export interface Job {
  readonly env: Variables
  readonly steps: readonly JobStep[]
  /** What a shell would have replaced and the job passes on as text, each with its line. */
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

const refusal = (message: string): CliError => new CliError(message, { exitCode: 2 })

/** Reads the whole file, or throws a `CliError` that lists its faults with their lines. */
export async function readJob(file: string, isStrict: boolean): Promise<Job> {
  const text = await readTextFile(file)
  if (text._tag === 'Left') throw refusal(text.left.message)
  const yaml = readYaml(file, text.right)
  if (yaml._tag === 'Left') throw refusal(explainInvalid(file, text.right, yaml.left.message))
  const { data } = yaml.right
  const { root, faults, warnings } = reviewOf(file, text.right, yaml.right, isStrict)
  const { env: envData, steps: stepsData, ...others } = isMap(data) ? data : { env: undefined, steps: undefined }
  for (const key of Object.keys(others))
    root.at(key).refuse(`a job has only 'env' and 'steps', not ${quote(key)}${hint(key, ['env', 'steps'])}`)
  if (envData !== undefined && envData !== null && !isMap(envData)) root.at('env').refuse("'env' must be a map")
  const env = readEnv(isMap(envData) ? envData : {}, new Map(), root.at('env'))
  const place = root.at('steps')
  const steps = orderSteps(stepsData, place).map(([key, step]) => readStep(step, env, place.at(key)))
  if (faults().length > 0) throw refusal(faults().join('\n'))
  return { env: env.exported, steps, warnings: warnings() }
}
