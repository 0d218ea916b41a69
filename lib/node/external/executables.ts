// Finds the executables that are a program's git-style subcommands.
import { readdirSync, statSync } from 'node:fs'
import { extname, resolve } from 'node:path'
import { headOf, orElse } from '../../system/file-head.js'
import type { Env } from '../../system/io.js'
import { ownFolders, scriptRuntime } from '../../system/own-program.js'
import { checkExecutable, foldersIn } from '../../system/search-path.js'
import { onlyStartsNode, scriptBehind } from './shims.js'

const IS_WINDOWS = process.platform === 'win32'
const JAVASCRIPT = ['.js', '.mjs', '.cjs']
const OTHER_SCRIPTS = ['.ts', '.mts', '.cts', '.sh', '.py', '.rb', '.pl']

/** Windows ignores the case of a variable's name, but a copy of its environment does not. */
const variable = (env: Env, name: string): string | undefined =>
  env[name] ?? (IS_WINDOWS ? Object.entries(env).find(([key]) => key.toUpperCase() === name)?.[1] : undefined)

/** What Windows starts by itself. It would give a `.js` file to its own script host. */
function windowsEndings(env: Env): string[] {
  const endings = IS_WINDOWS ? (variable(env, 'PATHEXT') ?? '.COM;.EXE;.BAT;.CMD').toLowerCase().split(';') : []
  return endings.filter((ending) => ending && !JAVASCRIPT.includes(ending))
}

/** What may follow the word in a file's name, the best first. */
const endingsOf = (env: Env): string[] => [...windowsEndings(env), '', ...JAVASCRIPT, ...OTHER_SCRIPTS]

/** Beside the program, then `PATH`. An empty entry is not the current folder. */
const foldersOf = (env: Env): string[] => [
  ...new Set([...ownFolders(), ...foldersIn(variable(env, 'PATH') ?? '').filter(Boolean)]),
]

const isFile = (file: string): boolean => orElse(false, () => statSync(file).isFile())
const isJavaScript = (file: string): boolean => JAVASCRIPT.includes(extname(file))
const namesInterpreter = (file: string): boolean => headOf(file).startsWith('#!')

function isExecutable(file: string, env: Env): boolean {
  if (!isFile(file)) return false
  if (IS_WINDOWS) return windowsEndings(env).includes(extname(file).toLowerCase()) || namesInterpreter(file)
  return orElse(false, () => {
    checkExecutable(file)
    return true
  })
}

const isCommandWord = (word: string): boolean => /^[^-\s\p{Cc}/\\][^\s\p{Cc}/\\]*$/u.test(word)

/** The executable for a word. A word with a path separator has none. */
export function findExecutable(program: string, word: string, env: Env): string | undefined {
  if (!isCommandWord(word)) return undefined
  const own = ownFolders()
  for (const folder of foldersOf(env)) {
    for (const ending of endingsOf(env)) {
      const file = resolve(folder, `${program}-${word}${ending}`)
      // A compiler does not mark its output as executable.
      if (isExecutable(file, env) || (JAVASCRIPT.includes(ending) && own.includes(folder) && isFile(file))) return file
    }
  }
  return undefined
}

/** Every word that has an executable, sorted, with that executable. */
export function listExecutables(program: string, env: Env): [word: string, file: string][] {
  const endings = endingsOf(env)
  const words = foldersOf(env)
    .flatMap((folder) => orElse([], () => readdirSync(folder)))
    .filter((name) => name.startsWith(`${program}-`))
    .map((name) => name.slice(program.length + 1))
    .map((name) =>
      endings.includes(extname(name).toLowerCase()) ? name.slice(0, name.length - extname(name).length) : name,
    )
  // On Windows, npm writes a command's shim three times: for sh, cmd.exe and PowerShell.
  const isTwin = (word: string): boolean => /\.(?:ps1|cmd)$/i.test(word) && words.includes(word.slice(0, -4))
  return [...new Set(words)].sort().flatMap((word) => {
    const file = isTwin(word) ? undefined : findExecutable(program, word, env)
    // A file with none of these signs may be just a module of the program.
    const isCommand = file && (isExecutable(file, env) || namesInterpreter(file) || declaresPrimary(file, program))
    return isCommand ? [[word, file]] : []
  })
}

/** The program and arguments that run a file: JavaScript that cannot start by itself is given to a runtime. */
export function commandFor(file: string, args: readonly string[], env: Env): [file: string, args: readonly string[]] {
  // Doing the shim's work ourselves spares cmd.exe, which takes no line break and asks a question after Ctrl-C.
  const script = IS_WINDOWS && onlyStartsNode(file) && scriptBehind(file)
  if (script) return [[resolve(file, '../node.exe')].find(isFile) ?? 'node', [script, ...args]]
  const needsRuntime = isJavaScript(file) && (IS_WINDOWS || !isExecutable(file, env) || !namesInterpreter(file))
  return needsRuntime ? [scriptRuntime(), [file, ...args]] : [file, args]
}

const hasMarker = (file: string | undefined, program: string): boolean =>
  !!file && [...headOf(file).matchAll(/^\W*argweave-primary: *(\S+)/gm)].some(([, name]) => name === program)

/**
 * Whether the first 4 KiB of the file, or of the script that it is a shim for, hold the comment
 * `argweave-primary: PROGRAM`, which makes it safe to question.
 */
export const declaresPrimary = (file: string, program: string): boolean =>
  hasMarker(file, program) || hasMarker(scriptBehind(file), program)
