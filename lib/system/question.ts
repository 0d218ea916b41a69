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
  /** `none` is shown as the answer when nothing is picked. */
  pickSeveral<T>(message: string, entries: readonly Entry<T>[], preset: T[], none: string): Promise<T[] | undefined>
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: it matches colour codes
const COLOR = /\u001b\[(?:[349]\d|2|22)m/g
const SHOW_CURSOR = '\u001b[?25h'
const CTRL_D = '\u0004'
const CTRL_Z = '\u001a'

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

type Drawing<T> = (common: clack.CommonOptions) => Promise<T | typeof clack.CANCEL_SYMBOL>

/** Draws the question. The library would wait for ever after Ctrl-D or Ctrl-Z, so those are watched here. */
async function put<T>(terminal: Terminal, draw: Drawing<T>): Promise<T | undefined> {
  const input = terminal.input as typeof process.stdin
  const stop = new AbortController()
  const onEnd = (): void => stop.abort('ended')
  const onContinue = (): void => stop.abort('continued')
  function onKey(key: string | undefined): void {
    // On an empty line, the line editor closes and pauses the input.
    if (key === CTRL_D) queueMicrotask(() => input.isPaused() && onEnd())
    if (key !== CTRL_Z) return
    terminal.output.write(SHOW_CURSOR)
    process.once('SIGCONT', onContinue)
  }
  input.on('keypress', onKey).on('end', onEnd)
  try {
    const output = screenOf(terminal)
    // The library draws before it listens for the answer, which a test may give as soon as it sees the question.
    output.cork()
    const drawn = draw({ input, output, signal: stop.signal, withGuide: true })
    output.uncork()
    const answer = await drawn
    if (!clack.isCancel(answer)) return answer
  } finally {
    input.off('keypress', onKey).off('end', onEnd)
    process.off('SIGCONT', onContinue)
  }
  if (!stop.signal.aborted) throw new CliError('', { exitCode: 130 })
  return stop.signal.reason === 'continued' ? put(terminal, draw) : undefined
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: it matches colour codes
const EMPTY_ANSWER = /(?<= {2}(?:\u001b\[2m)?)none(?=(?:\u001b\[22m)?$)/

/** The library has no setting for its word for an empty answer, so that is replaced on its way to the screen. */
function sayingNone(terminal: Terminal, none: string): Terminal {
  const { output } = terminal
  const write = (text: string): unknown => output.write(text.replace(EMPTY_ANSWER, () => none))
  return { ...terminal, output: Object.create(output, { write: { value: write } }) }
}

const optionsOf = <T>(entries: readonly Entry<T>[]) => entries as clack.Option<T>[]

/** Asks until the answer is one line. Of a paste, the library would take the first line and drop the others. */
async function putForLine(terminal: Terminal, refusal: string, draw: Drawing<string>): Promise<string | undefined> {
  const input = terminal.input as typeof process.stdin
  let last = ''
  function onData(chunk: unknown): void {
    last = String(chunk)
  }
  input.on('data', onData)
  const answer = await put(terminal, draw).finally(() => input.off('data', onData))
  if (answer === undefined || !/[\r\n]/.test(last.trim())) return answer
  terminal.output.write(`${refusal}\n`)
  return putForLine(terminal, refusal, draw)
}

/**
 * The questions for a terminal. Their texts must already be safe to print.
 * @param oneLineNeeded Said when several lines are pasted as an answer.
 */
export const questionsOn = (terminal: Terminal, oneLineNeeded: string): Questions => ({
  text: (message, isHidden, check) =>
    putForLine(terminal, oneLineNeeded, (common) =>
      (isHidden ? clack.password : clack.text)({ ...common, message, validate: (answer) => check(answer ?? '') }),
    ),
  pickOne: (message, entries, initialValue) =>
    put(terminal, (common) =>
      clack.select({ ...common, message, options: optionsOf(entries), initialValue, showInstructions: false }),
    ),
  pickSeveral: (message, entries, initialValues, none) =>
    put(entries.some(({ label }) => label === 'none') ? terminal : sayingNone(terminal, none), (common) =>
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
