// Gathers a line's sources, the configuration file among them, and parses it.
import { type Either, right } from 'fp-ts/lib/Either.js'
import { type Line, requestIn, typedFor } from '../../../combinators/engine/index.js'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { absenceOf, type OptionNode } from '../../../combinators/grammar/tree.js'
import { resultOf } from '../../core/parse.js'
import type { Sources } from '../../core/sources.js'
import type { Env } from '../../system/io.js'

async function configFor(
  line: Line,
  option: OptionNode | undefined,
  name: string | undefined,
  env: Env,
): Promise<Either<ParseError, Sources>> {
  const { findConfigFile, readConfigFile } = await import('./config-file.js')
  const typed = option && typedFor(line, option).at(-1)
  // The missing value is the fault to report.
  if (typed?.isBroken) return right({})
  const absence = option && absenceOf(option)
  const preferred = absence?.kind === 'default' && typeof absence.value === 'string' ? absence.value : undefined
  const file = typed?.text ?? ((option?.env && env[option.env]) || findConfigFile(name, env, preferred))
  return file === undefined ? right({}) : readConfigFile(file)
}

/** The result of a scanned line, with the environment and, if `config` is set, the configuration file. */
export async function resultWithSources<T>(
  line: Line,
  env: Env,
  config: { readonly option: OptionNode | undefined; readonly name?: string | undefined } | undefined,
): Promise<Either<ParseError, T>> {
  // Help must work while the file is broken.
  if (!config || requestIn(line)) return resultOf(line, { env })
  const sources = await configFor(line, config.option, config.name, env)
  return sources._tag === 'Left' ? sources : resultOf(line, { ...sources.right, env })
}
