import type { Env } from './io.js'

/** The user's home folder. Importing node:os at the top would slow the start of every program. */
export const homeFolder = (env: Env = process.env): string => env.HOME || process.getBuiltinModule('node:os').homedir()

/** Writes out a leading `~/`, or a lone `~`, as a shell would have. `~ada` and `./~` stay as they are. */
export function expandHome(path: string, env?: Env): string {
  if (path[0] !== '~') return path
  if (path === '~') return homeFolder(env)
  const isHome = path[1] === '/' || (path[1] === '\\' && process.platform === 'win32')
  return isHome ? homeFolder(env).replace(/[/\\]$/, '') + path.slice(1) : path
}
