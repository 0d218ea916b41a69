// Finds and reads the configuration file.
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { isAbsolute, join } from 'node:path'
import { type Either, right } from 'fp-ts/lib/Either.js'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { isMap } from '../../../combinators/values/data.js'
import type { Sources } from '../../core/sources.js'
import type { Env } from '../../system/io.js'
import { dataFailure, fileError, readTextFile } from '../../system/text-file.js'

/** The first of `NAME.json`, `.yaml` and `.yml` that exists in the XDG configuration folder, after `preferred`. */
export function findConfigFile(name: string | undefined, env: Env, preferred?: string): string | undefined {
  // The XDG specification says to ignore a relative path.
  const folder = isAbsolute(env.XDG_CONFIG_HOME ?? '')
    ? (env.XDG_CONFIG_HOME ?? '')
    : join(env.HOME || homedir(), '.config')
  const usual =
    name === undefined ? [] : ['json', 'yaml', 'yml'].map((extension) => join(folder, `${name}.${extension}`))
  return [preferred, ...usual].find((file) => file !== undefined && existsSync(file))
}

async function readData(file: string, text: string): Promise<Either<ParseError, unknown>> {
  try {
    if (/\.json$/i.test(file)) return (await import('./json-file.js')).readJsonData(file, text)
    const document = (await import('./yaml-file.js')).readYamlDocument(file, text)
    return document._tag === 'Left' ? document : right(document.right.toJS())
  } catch (thrown) {
    return fileError(file, undefined, dataFailure(thrown))
  }
}

/** Reads a file as JSON if its name ends in `.json`, and otherwise as YAML. */
export async function readConfigFile(file: string): Promise<Either<ParseError, Sources>> {
  const text = file === '' ? fileError("''", undefined, 'there is no such file') : await readTextFile(file)
  const data = text._tag === 'Left' ? text : await readData(file, text.right)
  if (data._tag === 'Left') return data
  const config = data.right ?? {}
  return isMap(config) ? right({ config, configFile: file }) : fileError(file, 1, 'expected a map of option names')
}
