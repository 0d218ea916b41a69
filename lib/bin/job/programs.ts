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
    const stats = statSync(path, { throwIfNoEntry: false })
    if (!stats) return undefined
    return stats.isFile() && (isWindows ? SCRIPT.test(path) : (stats.mode & 0o111) !== 0) ? 'program' : 'data'
  } catch {
    return undefined
  }
}

const SCRIPT = /\.(?:sh|bash|zsh|cmd|bat|exe|ps1)$/i
const ENDINGS = isWindows ? ['', '.exe', '.cmd', '.bat', '.com'] : ['']

/** Where a step's programs are looked for. */
export interface Surroundings {
  readonly cwd: string
  readonly path: string
}

/** What a word names: a program, another file or a folder, or a path at which an earlier step may put a program. */
export function kindOfWord(word: string, { cwd, path }: Surroundings): 'program' | 'data' | 'future' | undefined {
  if (word.includes('://')) return undefined
  const here = kindOf(resolve(cwd, word))
  if (/[\\/]/.test(word)) {
    const mayBeMade = /^\.{0,2}[\\/](?:.*[\\/])?[^\\/.]+$|\bbin[\\/]./.test(word)
    return SCRIPT.test(word) ? 'program' : (here ?? (mayBeMade ? 'future' : undefined))
  }
  const files = path.split(delimiter).flatMap((folder) => ENDINGS.map((ending) => resolve(cwd, folder, word + ending)))
  const isProgram = SCRIPT.test(word) || files.some((file) => kindOf(file) === 'program')
  return isProgram ? 'program' : here && 'data'
}

/** Whether the two words hand the next one to a shell, as `sh -c` and `cmd /c` do. */
export const isShellCall = (word: string, next = ''): boolean =>
  (/sh(?:\.exe)?$/.test(word) && /^-\w*c$/.test(next)) || (/\bcmd(?:\.exe)?$/i.test(word) && /^\/[a-z]$/i.test(next))
