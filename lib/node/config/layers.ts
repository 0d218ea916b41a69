// Reads the configuration files of a line, and puts them in order.
import { realpathSync } from 'node:fs'
import { type Either, right } from 'fp-ts/lib/Either.js'
import { type Line, typedFor } from '../../../combinators/engine/index.js'
import { type ParseError, rejectGrammar } from '../../../combinators/errors/errors.js'
import type { SourceMessages } from '../../../combinators/errors/messages/sources.js'
import type { OptionNode } from '../../../combinators/grammar/tree.js'
import { boolean } from '../../../combinators/values/boolean.js'
import { isSecretKey, publicNamesIn } from '../../core/config-names.js'
import type { ConfigLayer } from '../../core/sources.js'
import type { Env } from '../../system/io.js'
import { readConfigFile } from './config-file.js'
import { defaultFiles, existingFiles, namedFiles, usualFiles, variableOf } from './places.js'
import type { ConfigSettings } from './settings.js'

/** The settings, with the program's own `--config` and `--no-config` in place of their name. */
export type ConfigPlan = Omit<ConfigSettings, 'option'> & {
  readonly option: OptionNode | undefined
  readonly off?: OptionNode | undefined
}

/** Whether the line, or else a variable, turns the flag on. */
function isOn(line: Line, flag: OptionNode, env: Env): boolean {
  const typed = typedFor(line, flag).at(-1)
  const value = boolean().read(typed ? (typed.text ?? 'true') : (variableOf(flag, env) ?? 'false'))
  return value._tag === 'Right' && value.right
}

function identityOf(file: string): string {
  try {
    return realpathSync(file)
  } catch {
    return file
  }
}

/** The line's configurations, the one that overrules the others first. */
export async function readLayers(
  line: Line,
  { option, off, name, files = [], search, load }: ConfigPlan,
  env: Env,
  messages: SourceMessages,
): Promise<Either<ParseError, ConfigLayer[]>> {
  if (search && files.length === 0) rejectGrammar("Give config.search the names to look for, as in files: ['.apprc'].")
  if (load !== undefined && typeof load !== 'function') rejectGrammar('Give config.load a function.')
  const typed = option ? typedFor(line, option) : []
  const isOff = off && isOn(line, off, env)
  // A missing value is the fault to report.
  if (typed.some(({ isBroken }) => isBroken) || (isOff && typed.length === 0)) return right([])
  const telling = {
    messages,
    mayShow: (text: string) => publicNamesIn(line.node)?.has(text) ?? true,
    isSecretKey: (key: string) => isSecretKey(line.node, key),
  }
  // It runs first, since it may set variables, and may read a file that could not be read here.
  const loaded = load ? await (await import('./load.js')).loadedLayers(load, line, env, telling) : right([])
  if (loaded._tag === 'Left') return loaded

  const named = option && namedFiles(line, option, env)
  const chosen = named ?? (option ? defaultFiles(option, env) : [])
  const usual = name === undefined || named || chosen.length > 0 ? [] : usualFiles(name, env)
  const lower = isOff ? [] : [...usual, ...existingFiles(files, env, search)]

  // One file gives several layers where `load` has split it into profiles.
  const known = new Map<string, ConfigLayer[]>()
  for (const layer of loaded.right) {
    const identity = layer.file === undefined ? undefined : identityOf(layer.file)
    if (identity) known.set(identity, [...(known.get(identity) ?? []), layer])
  }
  for (const path of [...lower, ...chosen].reverse()) {
    if (known.has(identityOf(path))) continue
    const shownAs = option?.secret && named?.includes(path) ? '***' : path
    const data = await readConfigFile(path, shownAs, telling)
    if (data._tag === 'Left') return data
    known.set(identityOf(path), [{ data: data.right, file: path, shownAs }])
  }
  const layersOf = (paths: readonly string[]): ConfigLayer[] =>
    paths.flatMap((path) => known.get(identityOf(path)) ?? [])
  // A file that is named twice counts once, in its later place.
  return right([...new Set([...layersOf(lower), ...(isOff ? [] : loaded.right), ...layersOf(chosen)].reverse())])
}
