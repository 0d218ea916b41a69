// Splits a step's `cmd` into commands.
import type { Token } from './tokens.js'

/** Whether a line ends in the space between two words. */
const endsLine = (gap: string): boolean => gap.replace(/#.*|\\\r?\n/g, '').includes('\n')

/** Each line of the text, and each part between unquoted `&&`, is a command. */
export function splitCommands(text: string, tokens: readonly Token[]): Token[][] {
  const commands: Token[][] = []
  let previous: Token | undefined
  for (const token of tokens) {
    const awaitsCommand = !previous || previous.bare === '&&'
    const gap = previous ? text.slice(previous.start + previous.written.length, token.start) : ''
    if (token.bare === '&&') {
      if (awaitsCommand) token.place.refuse("'&&' has no command before it", token.start)
    } else if (awaitsCommand || endsLine(gap)) {
      if (previous?.written.match(/^\\[ \t]$/))
        token.place.refuse('a space follows the backslash, which therefore does not continue the line', previous.start)
      commands.push([token])
    } else commands.at(-1)?.push(token)
    previous = token
  }
  if (previous?.bare === '&&') previous.place.refuse("'&&' has no command after it", previous.start)
  return commands
}
