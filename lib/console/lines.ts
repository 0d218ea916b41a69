// Where a console's lines come from when nobody is typing: a pipe or a start-up file.
import { decodeText } from '../system/text-file.js'

/** What `read` gives for a line that Ctrl-C cleared. */
export const CLEARED: unique symbol = Symbol()

/** A source of lines. */
export interface Lines {
  /** The next line, or `undefined` at the end. Only a terminal asks for the prompt. */
  read(prompt: () => Promise<string>): Promise<string | typeof CLEARED | undefined>
  /** For a script: its name, and the number of the line last read. */
  readonly script?: { readonly name: string; line: number }
  close(): void
}

async function* linesOf(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let unfinished = ''
  for await (const piece of pieces) {
    const lines = piece.split('\n')
    lines[0] = unfinished + lines[0]
    unfinished = lines.pop() ?? ''
    yield* lines
  }
  if (unfinished) yield unfinished
}

/** The lines of a script, each as soon as it has arrived. `read` rejects at bytes that are not text. */
export function scriptLines(name: string, chunks: Parameters<typeof decodeText>[0]): Lines {
  const lines = linesOf(decodeText(chunks))
  const script = { name, line: 0 }
  return {
    script,
    async read() {
      script.line++
      return (await lines.next()).value
    },
    close: () => void lines.return(undefined),
  }
}
