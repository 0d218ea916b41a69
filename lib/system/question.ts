// Draws one question on a terminal. This is the only file that knows the prompt library.
import { Writable } from 'node:stream'
import * as clack from '@clack/prompts'
import { CliError } from './cli-error.js'
import type { Terminal } from './terminal.js'

/** An entry of a list. */
export interface Entry<T> {
  readonly value: T
  readonly label: string
  readonly hint?: string | undefined
}

/** Each kind of question. It resolves to `undefined` when the input ends, and rejects on Ctrl-C. */
export interface Questions {
  /** `check` says why an answer is refused, which keeps the question open. */
  text(message: string, isHidden: boolean, check: (answer: string) => string | undefined): Promise<string | undefined>
  pickOne<T>(message: string, entries: readonly Entry<T>[], preset: T | undefined): Promise<T | undefined>
  pickSeveral<T>(message: string, entries: readonly Entry<T>[], preset: T[]): Promise<T[] | undefined>
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: it matches colour codes
const COLOR = /\u001b\[(?:[349]\d|2|22)m/g
const CTRL_D = '\u0004'

/** The library needs a whole stream, and colours by `process.stdout` whatever it draws on. */
function screenOf({ output, color }: Terminal): Writable {
  const screen = new Writable({
    decodeStrings: false,
    write(text: string, _, done) {
      output.write(color ? text : text.replace(COLOR, ''))
      done()
    },
  })
  return Object.defineProperties(screen, {
    columns: { get: () => output.columns || 80 },
    rows: { get: () => output.rows || 24 },
  })
}

async function put<T>(
  terminal: Terminal,
  ask: (common: clack.CommonOptions) => Promise<T | typeof clack.CANCEL_SYMBOL>,
): Promise<T | undefined> {
  const { input } = terminal
  const ended = new AbortController()
  const end = (): void => ended.abort()
  // The library would wait for ever once its line editor has closed, which pauses the input, as after Ctrl-D.
  const onKey = (key: string | undefined): void => {
    if (key === CTRL_D) queueMicrotask(() => input.isPaused() && end())
  }
  input.on('keypress', onKey).on('end', end)
  try {
    const common = { input: input as typeof process.stdin, output: screenOf(terminal), signal: ended.signal }
    const answer = await ask({ ...common, withGuide: true })
    if (!clack.isCancel(answer)) return answer
    if (ended.signal.aborted) return undefined
    throw new CliError('', { exitCode: 130 })
  } finally {
    input.off('keypress', onKey).off('end', end)
  }
}

const optionsOf = <T>(entries: readonly Entry<T>[]) => entries as clack.Option<T>[]

/** The questions for a terminal. Their texts must already be safe to print. */
export const questionsOn = (terminal: Terminal): Questions => ({
  text: (message, isHidden, check) =>
    put(terminal, (common) =>
      (isHidden ? clack.password : clack.text)({ ...common, message, validate: (answer) => check(answer ?? '') }),
    ),
  pickOne: (message, entries, initialValue) =>
    put(terminal, (common) =>
      clack.select({ ...common, message, options: optionsOf(entries), initialValue, showInstructions: false }),
    ),
  pickSeveral: (message, entries, initialValues) =>
    put(terminal, (common) =>
      clack.multiselect({
        ...common,
        message,
        options: optionsOf(entries),
        initialValues,
        required: false,
        showInstructions: false,
      }),
    ),
})
