// Where a line's configuration files are.
import { existsSync, statSync } from 'node:fs'
import { dirname, isAbsolute, join } from 'node:path'
import { type Line, typedFor } from '../../../combinators/engine/index.js'
import { absenceOf, type OptionNode } from '../../../combinators/grammar/tree.js'
import { expandHome, homeFolder } from '../../system/home.js'
import type { Env } from '../../system/io.js'
import { foldersIn } from '../../system/search-path.js'

const EXTENSIONS = ['json', 'yaml', 'yml', 'jsonc', 'toml']

/** The XDG configuration folders, the most important first. Their specification says to ignore a relative path. */
function xdgFolders(env: Env): string[] {
  const { XDG_CONFIG_HOME = '', XDG_CONFIG_DIRS } = env
  const own = isAbsolute(XDG_CONFIG_HOME) ? XDG_CONFIG_HOME : join(homeFolder(env), '.config')
  const shared = XDG_CONFIG_DIRS || (process.platform === 'win32' ? '' : '/etc/xdg')
  return [own, ...foldersIn(shared).filter(isAbsolute)]
}

/** The first file of this name in each XDG configuration folder, the most important last. */
export const usualFiles = (name: string, env: Env): string[] =>
  xdgFolders(env)
    .flatMap((folder) => EXTENSIONS.map((extension) => join(folder, `${name}.${extension}`)).find(existsSync) ?? [])
    .reverse()

const isFile = (path: string): boolean => existsSync(path) && !statSync(path).isDirectory()

/** The file of this name in the current folder, or else in the nearest of its parents. */
function nearest(name: string): string[] {
  if (isFile(name)) return [name]
  for (let folder = process.cwd(); folder !== dirname(folder); folder = dirname(folder)) {
    const path = join(dirname(folder), name)
    if (isFile(path)) return [path]
  }
  return []
}

/** Those of the files that exist. With `search`, a relative name may be in a parent of the current folder. */
export const existingFiles = (files: readonly unknown[], env: Env, search = false): string[] =>
  files
    .flatMap((file) => (typeof file === 'string' ? expandHome(file, env) : []))
    .flatMap((path) => (search && !isAbsolute(path) ? nearest(path) : [path].filter(existsSync)))

/** The text of the first of the option's variables that is set. */
export const variableOf = (option: OptionNode, env: Env): string | undefined =>
  option.env?.map((name) => env[name]).find(Boolean)

/** The files that the line, or else the environment, gives to the option; `undefined` if neither gives it. */
export function namedFiles(line: Line, option: OptionNode, env: Env): string[] | undefined {
  const inVariable = variableOf(option, env)
  const typed = typedFor(line, option).slice(option.repeat ? 0 : -1)
  const onLine = typed.flatMap(({ text, words }) => words ?? text ?? [])
  const texts = onLine.length > 0 ? onLine : inVariable ? [inVariable] : undefined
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

/** The files that the option's default names, where they exist. */
export function defaultFiles(option: OptionNode, env: Env): string[] {
  const absence = absenceOf(option)
  return absence?.kind === 'default' ? existingFiles([absence.value].flat(), env) : []
}
