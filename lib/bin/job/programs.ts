// What can be told of a program by its name, before anything has run.
import { statSync } from 'node:fs'
import { delimiter, resolve } from 'node:path'
import { isWindows } from './tokens.js'

const nameOf = (program: string): string => program.replace(/^.*[\\/]|\.exe$/gi, '')

/** These take a stray word for a file of theirs, and the loss cannot be undone. */
const DESTRUCTIVE = new Set('rm rmdir unlink shred mv cp rsync truncate rimraf del erase rd move copy'.split(' '))

/** These work on text alone, so a `>` or a `|` may well be one of their words. */
const TEXTUAL = new Set(['echo', 'printf', 'expr', 'test', '['])

/** Whether the command deletes or overwrites the files that it is given, as `rm`, `sudo rm` and `git rm` do. */
export const isDestructive = (command: readonly string[]): boolean =>
  !isTextual(command) && command.slice(0, 3).some((word) => DESTRUCTIVE.has(nameOf(word)))

/** Whether the command only prints or compares its words. */
export const isTextual = ([program = '']: readonly string[]): boolean => TEXTUAL.has(nameOf(program))

/** Whether a word is a file that can be run, another file or a folder, or nothing yet. */
function kindOf(path: string): 'program' | 'data' | undefined {
  try {
    const stats = statSync(path)
    return stats.isFile() && (isWindows ? SCRIPT.test(path) : (stats.mode & 0o111) !== 0) ? 'program' : 'data'
  } catch {
    return undefined
  }
}

const SCRIPT = /\.(?:sh|bash|zsh|cmd|bat|com|exe|ps1)$/i
const ENDINGS = isWindows ? ['', '.exe', '.cmd', '.bat', '.com'] : ['']

/** Where a step's programs are looked for. */
export interface Surroundings {
  readonly cwd: string
  readonly path: string
}

/** Whether the word names a program, or may name one that an earlier step makes. */
export function mayBeProgram(word: string, { cwd, path }: Surroundings): boolean {
  if (/[\\/]/.test(word)) {
    const kind = kindOf(resolve(cwd, word))
    const mayBeMade = kind === undefined && /^\.{0,2}[\\/](?:.*[\\/])?[^\\/.]+$|\bbin[\\/]./.test(word)
    return !word.includes('://') && (kind === 'program' || SCRIPT.test(word) || mayBeMade)
  }
  const folders = path.split(delimiter).filter(Boolean)
  return folders.some((folder) => ENDINGS.some((ending) => kindOf(resolve(cwd, folder, word + ending)) === 'program'))
}
