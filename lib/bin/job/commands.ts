// Splits a step's `cmd` into commands, and finds what only a shell could do.
import { sourceMessages } from '../../../combinators/errors/messages/sources.js'
import { quote } from '../../../combinators/errors/text.js'
import { oddSpaceIn } from '../../core/odd-spaces.js'
import { faultIn, scanWords } from '../../core/split-line.js'
import { type Remark, shellFaultIn, shellWarningsIn, type Token } from './shell-syntax.js'

/** What a `cmd` holds. */
export interface Commands {
  readonly commands: readonly (readonly string[])[]
  readonly faults: readonly Remark[]
  readonly warnings: readonly Remark[]
}

const QUOTED = /'[^']*'|"[^"\\]*(?:\\.[^"\\]*)*"|\\./gs

function tokenOf(written: string, start: number): Token {
  // The empty quotes keep a `#` from starting a comment.
  const text = scanWords(`''${written}`, 'posix')[0]?.text ?? ''
  return { text, written, bare: written.replace(QUOTED, (quoted) => '"'.repeat(quoted.length)), start }
}

/** A word, cut around each unquoted `&&`. */
function tokensOf(written: string, start: number): Token[] {
  const word = tokenOf(written, start)
  if (!word.bare.includes('&&')) return [word]
  return [...word.bare.matchAll(/&&|(?:(?!&&).)+/gs)].map(({ 0: { length }, index }) =>
    tokenOf(written.slice(index, index + length), start + index),
  )
}

/** Whether a line ends in the space between two words. */
const endsLine = (gap: string): boolean => gap.replace(/#.*|\\\r?\n/g, '').includes('\n')

/** Each line, and each part between unquoted `&&`, is a command. */
export function splitCommands(text: string): Commands {
  const words = scanWords(text, 'posix')
  const unfinished = faultIn(words)
  if (unfinished) return { commands: [], faults: [[words.at(-1)?.start ?? 0, unfinished.message]], warnings: [] }
  const parts: Token[][] = []
  const faults: Remark[] = []
  let previous: Token | undefined
  for (const token of words.flatMap(({ start, end }) => tokensOf(text.slice(start, end), start))) {
    const awaitsCommand = !previous || previous.bare === '&&'
    const gap = previous ? text.slice(previous.start + previous.written.length, token.start) : ''
    if (token.bare === '&&') {
      if (awaitsCommand) faults.push([token.start, "'&&' has no command before it"])
    } else if (awaitsCommand || endsLine(gap)) {
      if (previous?.written.match(/^\\[ \t]$/))
        faults.push([previous.start, 'a space follows the backslash, which therefore does not continue the line'])
      parts.push([token])
    } else parts.at(-1)?.push(token)
    previous = token
  }
  if (previous?.bare === '&&') faults.push([previous.start, "'&&' has no command after it"])
  const warnings = parts.flatMap(shellWarningsIn)
  for (const { bare, text, start } of parts.flat()) {
    const note = oddSpaceIn(bare, sourceMessages)
    if (note) warnings.push([start, `${quote(text)} is one word. ${note}`])
  }
  for (const part of parts) {
    const fault = shellFaultIn(part, part === parts.at(-1))
    if (fault) faults.push(fault)
  }
  return { commands: parts.map((part) => part.map((token) => token.text)), faults, warnings }
}
