import { type Io, type Output, styleOf } from './io.js'

/** A readable stream of keys, such as `process.stdin`. It is spelt out so that it needs none of Node's types. */
export interface Keyboard extends AsyncIterable<string | Uint8Array> {
  readonly isTTY?: boolean | undefined
  readonly readable?: boolean
}

/** Where a person can be asked. */
export interface Terminal {
  readonly input: Keyboard
  readonly output: Output
  readonly color: boolean
}

/** The terminal, if there is one to read from and one to draw on. Nothing is ever asked in a file or a pipe. */
export function terminalOf(io: Io, input: Keyboard = process.stdin): Terminal | undefined {
  if (!input.isTTY || !input.readable || io.env.TERM === 'dumb') return undefined
  // After `2>log` the screen is still there, but a caller who replaced standard error has not offered it.
  const output = !io.stderr.isTTY && io.stderr === process.stderr ? io.stdout : io.stderr
  return output.isTTY ? { input, output, color: styleOf(output, io.env, io.color).color } : undefined
}
