import type { ChildProcess, SpawnOptions } from 'node:child_process'

/** Starts a program, with no shell to read its arguments. */
export type Spawn = (file: string, args: readonly string[], options: SpawnOptions) => ChildProcess

/** Node's `spawn`. On Windows, where that can neither find nor start a `.cmd` file or a script, cross-spawn's. */
export function loadSpawn(): Spawn | Promise<Spawn> {
  if (process.platform === 'win32') return import('cross-spawn').then((library) => library.default)
  return process.getBuiltinModule('node:child_process').spawn
}
