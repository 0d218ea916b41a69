// How a console's lines are split into words.
import { existsSync, statSync } from 'node:fs'
import { type Rules, scanWords, type Word } from '../core/split-line.js'
import type { ReplSettings } from './settings.js'

/** The rules that the settings and the system call for. */
export const dialectOf = (settings: Pick<ReplSettings<unknown>, 'pipes' | 'plainApostrophes'>): Rules => ({
  operators: !!settings.pipes,
  plainApostrophes: !!settings.plainApostrophes,
  windowsPaths: process.platform === 'win32',
  isFolder: (name) => existsSync(name) && statSync(name).isDirectory(),
})

/** The last word of a line, if a quote or a backslash leaves it open for the next line. */
export function lastOpenIn(line: string, dialect: Rules): Word | undefined {
  const last = scanWords(line, dialect).at(-1)
  // On Windows a backslash may end a folder's name, and continues the line only if it stands alone.
  if (last?.text === '\\' && last.start === line.length - 1) return { ...last, open: '\\' }
  return last?.open ? last : undefined
}
