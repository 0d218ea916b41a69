// A package manager installs a command as a shim, a small script that starts the real one: npm and Yarn do on
// Windows, and pnpm does everywhere.
import { dirname, resolve } from 'node:path'
import { headOf } from '../../system/file-head.js'

/** The path, from the shim's own folder, that stands just before "all the arguments" in a batch file or in sh. */
const TARGET = /"(?:%~dp0|%dp0%|\$basedir\w*)[\\/]([^"\n]+)" +(?:%\*|"\$@")/

/** npm's batch file for a Node script whose `#!` line has no flags. With variables it also has `@SET` lines. */
const PLAIN_NODE_SHIM = /SET "_prog=node"[\s\S]*"%_prog%" +"%dp0%/

/** The script that a shim starts; `undefined` for any other file. */
export function scriptBehind(file: string): string | undefined {
  const target = TARGET.exec(headOf(file))?.[1]
  return target && resolve(dirname(file), target)
}

/** Whether all that the shim does is give its script to Node. */
export function onlyStartsNode(file: string): boolean {
  const head = headOf(file)
  return PLAIN_NODE_SHIM.test(head) && !/^@SET /m.test(head)
}
