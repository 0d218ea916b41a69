// Where the running program is, and what can run another script beside it.
import { realpathSync } from 'node:fs'
import { dirname } from 'node:path'
import { orElse } from './file-head.js'

/** Whether the program is one binary with its runtime, made by Bun, Deno or Node. Its script is then on no disk. */
const isCompiled = (): boolean =>
  /^(?:\/\$bunfs|B:[\\/]~BUN)[\\/]/.test(process.argv[1] ?? '') ||
  !!Object(globalThis).Deno?.build.standalone ||
  !!process.getBuiltinModule('node:sea')?.isSea()

/** The program's folder as it was called, and where that links to. */
export function ownFolders(): string[] {
  const program = isCompiled() ? process.execPath : process.argv[1]
  return program ? [dirname(program), dirname(orElse(program, () => realpathSync(program)))] : []
}

/** What runs a JavaScript file. A compiled program's own runtime would only run that program again. */
export const scriptRuntime = (): string => (isCompiled() ? 'node' : process.execPath)
