// A line that YAML joins to the one before may be more arguments, or a command of its own. This tells them apart.
import { quote } from '../../../combinators/errors/text.js'
import { linesOf } from './folded-lines.js'
import type { Place } from './place.js'
import { isDestructive, isShellCall, kindOfWord, type Surroundings } from './programs.js'
import { wordsIn } from './tokens.js'

/** One line of the file. */
interface Line {
  readonly words: string[]
  /** The white space before its first word. */
  readonly gap: string
}

/** What is known of the `cmd` that holds the lines. */
interface Context {
  readonly around: Surroundings
  /** In a `>` block, further indentation is the author's own way to continue a line. */
  readonly heedsIndent: boolean
  fill(word: string): string
}

function linesIn(text: string, { fill }: Context): Line[] {
  const lines: Line[] = []
  let end = 0
  for (const word of wordsIn(text)) {
    const gap = text.slice(end, word.start)
    if (lines.length === 0 || gap.replaceAll('\\\n', '').includes('\n')) lines.push({ words: [], gap })
    lines.at(-1)?.words.push(fill(word.text))
    end = word.end
  }
  return lines
}

const indentOf = ({ gap }: Line): number => gap.length - gap.lastIndexOf('\n')

const SHELL_COMMAND = /^(?:cd|pushd|export|source|unset|-)$/

/** Whether the words may be a command, rather than more arguments of `command`. */
function mayStandAlone(words: readonly string[], command: readonly string[], around: Surroundings): boolean {
  const first = words.find((word) => !/^\w+=/.test(word)) ?? ''
  // A lone dash starts an item of a list, which is a step that has been indented too far.
  if (SHELL_COMMAND.test(first)) return words.length > 1
  if (/^(?:-|&&|\||$)/.test(first)) return false
  const kind = kindOfWord(first, around)
  if (kind === 'program' || (kind === 'future' && !command.at(-1)?.startsWith('-'))) return true
  // Where files are at stake, a program that is not installed yet counts too.
  const isComplete = command.some((word, at) => at > 0 && word[0] !== '-')
  return isComplete && isDestructive(command) && (words.length > 1 || (kind !== 'data' && !first.includes('.')))
}

/** Why the lines cannot be joined, if one may be a command of its own. The script of `sh -c '…'` is looked into. */
function doubtIn(text: string, context: Context, isScript = false): string | undefined {
  const separator = isScript ? /&&|[|;]|^(?:do|then|else|\{)$/ : /&&/
  let command: string[] = []
  let indent = 0
  for (const line of linesIn(text, context)) {
    const isIndented = context.heedsIndent && indentOf(line) > indent
    if (command.length === 0 || /\n\s*\n/.test(line.gap)) [command, indent] = [[], indentOf(line)]
    else if ((!isIndented || isDestructive(command)) && mayStandAlone(line.words, command, context.around))
      return `YAML joins the line that starts with ${quote(line.words[0] ?? '')} to the one before, as arguments of ${quote(command[0] ?? '')}`
    for (const word of line.words) {
      const startsScript = !isScript && isShellCall(command.at(-2) ?? '', command.at(-1))
      const inner = startsScript && doubtIn(word, context, true)
      if (inner) return inner
      const parts = /\s/.test(word) ? [word] : word.split(separator)
      if (parts.length > 1) command = parts.slice(-1).filter(Boolean)
      else command.push(word)
    }
  }
  return undefined
}

/** Refuses a `cmd` in which YAML joins what may be two commands. */
export function reviewJoinedLines(place: Place, fill: Context['fill'], around: Surroundings): void {
  const source = place.source()
  const doubt = doubtIn(linesOf(source) ?? '', { around, fill, heedsIndent: source[0] === '>' })
  if (doubt)
    place.refuse(`${doubt}; write 'cmd: |' for a command on each line, or end the line before with a backslash`)
}
