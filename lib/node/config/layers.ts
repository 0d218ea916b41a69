// Finds the configuration files of a line, and reads them.
import { existsSync, realpathSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { type Either, right } from 'fp-ts/lib/Either.js'
import { type Line, typedFor } from '../../../combinators/engine/index.js'
import type { ParseError } from '../../../combinators/errors/errors.js'
import type { SourceMessages } from '../../../combinators/errors/messages/sources.js'
import { absenceOf, type OptionNode } from '../../../combinators/grammar/tree.js'
import { isSecretKey, publicNamesIn } from '../../core/config-names.js'
import type { ConfigLayer } from '../../core/sources.js'
import { expandHome, homeFolder } from '../../system/home.js'
import type { Env } from '../../system/io.js'
import { readConfigFile } from './config-file.js'
import type { ConfigSettings } from './settings.js'

/** The settings, with the option that the program has under that name. */
export type ConfigPlan = Omit<ConfigSettings, 'option'> & { readonly option: OptionNode | undefined }

const EXTENSIONS = ['json', 'yaml', 'yml', 'jsonc', 'toml']

/** The first file of this name in the XDG configuration folder. */
function usualFile(name: string | undefined, env: Env): string[] {
  if (name === undefined) return []
  const { XDG_CONFIG_HOME = '' } = env
  // The XDG specification says to ignore a relative path.
  const folder = isAbsolute(XDG_CONFIG_HOME) ? XDG_CONFIG_HOME : join(homeFolder(env), '.config')
  const file = EXTENSIONS.map((extension) => join(folder, `${name}.${extension}`)).find(existsSync)
  return file === undefined ? [] : [file]
}

const existing = (files: readonly unknown[], env: Env): string[] =>
  files.flatMap((file) => (typeof file === 'string' ? expandHome(file, env) : [])).filter(existsSync)

/** The files that the line, or else the environment, gives to the option; `undefined` if neither gives it. */
function namedFiles(line: Line, option: OptionNode, env: Env): string[] | undefined {
  const typed = typedFor(line, option).slice(option.repeat ? 0 : -1)
  const onLine = typed.flatMap(({ text, words }) => words ?? text ?? [])
  const inEnv = option.env?.map((name) => env[name]).find(Boolean)
  const texts = onLine.length > 0 ? onLine : inEnv ? [inEnv] : undefined
  const separator = option.type.items?.separator
  const itemsOf = (text: string): string[] =>
    separator
      ? text
          .split(separator)
          .map((item) => item.trim())
          .filter(Boolean)
      : [text]
  return texts?.flatMap(itemsOf).map((file) => expandHome(file, env))
}

function defaultFiles(option: OptionNode | undefined, env: Env): string[] {
  const absence = option && absenceOf(option)
  return absence?.kind === 'default' ? existing([absence.value].flat(), env) : []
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
  { option, name, files = [] }: ConfigPlan,
  env: Env,
  messages: SourceMessages,
): Promise<Either<ParseError, ConfigLayer[]>> {
  // The missing value is the fault to report.
  if (option && typedFor(line, option).some(({ isBroken }) => isBroken)) return right([])
  const named = option && namedFiles(line, option, env)
  const chosen = named ?? defaultFiles(option, env)
  const usual = named || chosen.length > 0 ? [] : usualFile(name, env)
  const paths = [...usual, ...existing(files, env), ...chosen]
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
