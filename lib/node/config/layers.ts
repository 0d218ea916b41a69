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

/** The line's configuration files, the nearest first. */
export async function readLayers(
  line: Line,
  { option, off, name, files = [], search }: ConfigPlan,
  env: Env,
  messages: SourceMessages,
): Promise<Either<ParseError, ConfigLayer[]>> {
  if (search && files.length === 0) rejectGrammar("Give config.search the names to look for, as in files: ['.apprc'].")
  // The missing value is the fault to report.
  if (option && typedFor(line, option).some(({ isBroken }) => isBroken)) return right([])
  const isOff = off && isOn(line, off, env)
  const named = option && namedFiles(line, option, isOff ? undefined : variableOf(option, env), env)
  const chosen = named ?? (option && !isOff ? defaultFiles(option, env) : [])
  const usual = name === undefined || named || chosen.length > 0 ? [] : usualFiles(name, env)
  const paths = isOff ? chosen : [...usual, ...existingFiles(files, env, search), ...chosen]
  const telling = {
    messages,
    mayShow: (text: string) => publicNamesIn(line.node)?.has(text) ?? true,
    isSecretKey: (key: string) => isSecretKey(line.node, key),
  }
  // A file that is named twice counts once, in its later place.
  const layers = new Map<string, ConfigLayer>()
  for (const path of paths) {
    const identity = paths.length > 1 ? identityOf(path) : path
    const shownAs = option?.secret && named?.includes(path) ? '***' : path
    const known = layers.get(identity)
    const data = known ? right(known.data) : await readConfigFile(path, shownAs, telling)
    if (data._tag === 'Left') return data
    layers.delete(identity)
    layers.set(identity, { data: data.right, file: path, shownAs })
  }
  return right([...layers.values()].reverse())
}
