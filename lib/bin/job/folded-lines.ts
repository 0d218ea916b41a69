// Outside a `|` block, YAML joins lines before a job sees them, and not always as their author would think.
import { existsSync } from 'node:fs'
import { basename, delimiter, join } from 'node:path'
import { quote } from '../../../combinators/errors/text.js'
import { scanWords, type Word } from '../../core/split-line.js'
import type { Place } from './place.js'

/** In a `>` block, YAML keeps the breaks around a line that is indented further. It is a continuation all the same. */
function joinIndented(text: string): string {
  const words = scanWords(text, 'posix')
  let joined = ''
  let end = 0
  let isIndented = false
  for (const word of words) {
    const gap = text.slice(end, word.start)
    const breaks = gap.includes('\n')
    const wasIndented: boolean = isIndented
    if (breaks) isIndented = !gap.endsWith('\n')
    const continues = breaks && (wasIndented || isIndented) && !/\n\s*\n/.test(gap)
    joined += (continues ? ' ' : gap) + text.slice(word.start, word.end)
    end = word.end
  }
  return joined + text.slice(end)
}

/** A backslash that ended a line now stands before a space, which it would make part of the next word. */
function dropContinuations(text: string, source: string): string {
  const ends = [...source.matchAll(/\\(?=\s)([ \t]*\n)?/g)].map(([, lineEnd]) => lineEnd !== undefined)
  const starts = new Set(scanWords(text, 'posix').map(({ start }) => start))
  let count = 0
  return text.replace(/\\(?=\s)/g, (backslash, offset: number) =>
    ends[count++] && starts.has(offset) ? ' ' : backslash,
  )
}

/** A `cmd` with a line break only where its author meant one. `source` is the value as the file has it. */
export function unfold(text: string, source: string): string {
  if (source[0] === '|' || source[0] === '"' || !source.includes('\n')) return text
  if (source[0] !== '>') return dropContinuations(text, source)
  return joinIndented(dropContinuations(text, source.slice(source.indexOf('\n'))))
}

/** These take a stray word for a file of theirs, and the loss cannot be undone. */
const DESTRUCTIVE = new Set(['rm', 'rmdir', 'unlink', 'shred', 'mv', 'cp'])

const isProgram = (word: string): boolean =>
  /^\w[\w.-]*$/.test(word) &&
  (process.env.PATH ?? '').split(delimiter).some((folder) => folder && existsSync(join(folder, word)))

/** Speaks up where YAML joins a line that starts with the name of a program to the command before it. */
export function reviewJoinedLines(place: Place): void {
  const source = place.source()
  if (/^[|'"]/.test(source) || !source.includes('\n')) return
  const lines = source[0] === '>' ? source.slice(source.indexOf('\n')) : source
  let [program, previous]: [string, Word | undefined] = ['', undefined]
  for (const word of scanWords(lines, 'posix')) {
    const gap = lines.slice(previous?.end, word.start)
    if (!previous || previous.text.endsWith('&&') || /\n\s*\n/.test(gap)) program = word.text
    else if (/^[^\\]*\n/.test(gap) && isProgram(word.text)) {
      const reason = `YAML joins the line that starts with ${quote(word.text)} to the one before, as arguments of ${quote(program)}; write 'cmd: |' for a command on each line, or end the line before with a backslash`
      if (DESTRUCTIVE.has(basename(program))) place.refuse(reason)
      else place.warn(reason)
    }
    previous = word
  }
}
