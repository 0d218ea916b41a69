// Finds the executables that are a program's git-style subcommands.
import { accessSync, closeSync, constants, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs'
import { delimiter, dirname, resolve } from 'node:path'
import type { Env } from '../../system/io.js'

function orElse<T>(fallback: T, attempt: () => T): T {
  try {
    return attempt()
  } catch {
    return fallback
  }
}

/**
 * Beside the program, as it was called and where that links to, then `PATH`. An empty entry is not the current
 * folder.
 */
function foldersOf(env: Env): string[] {
  const script = process.argv[1]
  const beside = script ? [dirname(script), dirname(orElse(script, () => realpathSync(script)))] : []
  return [...new Set([...beside, ...(env.PATH ?? '').split(delimiter).filter(Boolean)])]
}

const isExecutable = (file: string): boolean =>
  orElse(false, () => {
    accessSync(file, constants.X_OK)
    return statSync(file).isFile()
  })

const isCommandWord = (word: string): boolean => /^[^-\s\p{Cc}/\\][^\s\p{Cc}/\\]*$/u.test(word)

/** The executable for a word. A word with a path separator has none. */
export function findExecutable(program: string, word: string, env: Env): string | undefined {
  if (!isCommandWord(word)) return undefined
  return foldersOf(env)
    .map((folder) => resolve(folder, `${program}-${word}`))
    .find(isExecutable)
}

/** Every word that has an executable, sorted, with that executable. */
export function listExecutables(program: string, env: Env): [word: string, file: string][] {
  const names = foldersOf(env).flatMap((folder) => orElse([], () => readdirSync(folder)))
  const words = names.filter((name) => name.startsWith(`${program}-`)).map((name) => name.slice(program.length + 1))
  return [...new Set(words)].sort().flatMap((word) => {
    const file = findExecutable(program, word, env)
    return file ? [[word, file]] : []
  })
}

/** Whether the file's first 4 KiB hold the comment `argweave-primary: PROGRAM`, which makes it safe to question. */
export function declaresPrimary(file: string, program: string): boolean {
  return orElse(false, () => {
    const head = Buffer.alloc(4096)
    const descriptor = openSync(file, 'r')
    const text = head.toString('utf8', 0, readSync(descriptor, head))
    closeSync(descriptor)
    return [...text.matchAll(/^\W*argweave-primary: *(\S+)/gm)].some(([, name]) => name === program)
  })
}
