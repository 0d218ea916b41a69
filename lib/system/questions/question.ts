// Keeps one question open until it is answered. Node's readline edits the typed text, and a `Field` gives it meaning.
import type { Interface, Key } from 'node:readline'
import { graphemesOf } from '../../core/width.js'
import { CliError } from '../cli-error.js'
import type { Terminal } from '../terminal.js'
import { Keys } from './keys.js'
import { type Row, screenFor } from './screen.js'

/** What Enter leads to: the answer and how to show it, or why the question stays open. */
export type Verdict<T> = { readonly answer: T; readonly shown: string } | { readonly warning: string }

/** One kind of question. */
export interface Field<T> {
  readonly isSecret?: boolean
  /** The list below the typed text. */
  readonly rows: readonly Row[]
  /** The place of the row that Enter would take, or -1. */
  readonly focus: number
  /** Shown for as long as it is set. */
  readonly warning?: string | undefined
  /** What keys do, by readline's names for them. One that gives a text replaces the typed text with it. */
  readonly keys: ReadonlyMap<string, (typed: string) => Promise<string | undefined> | string | undefined>
  /** Follows the typed text. The screen is drawn again when a promise that it gives has settled. */
  follow(typed: string): Promise<void> | undefined
  submit(typed: string): Verdict<T>
}

const ESCAPE_TIMEOUT_MS = 50

const isText = ({ sequence = '', name }: Key): boolean => name === 'pasted' || /^[ -~\xa0-\uffff]+$/.test(sequence)
const textOf = (keys: readonly Key[]): string => keys.map(({ sequence }) => sequence).join('')
const isControl = (key: Key, letter: string): boolean => !!key.ctrl && key.name === letter

/** A line editor that draws nothing, and gets only the keys that are written to it. */
function newEditor(): Interface {
  const input = new (process.getBuiltinModule('node:stream').PassThrough)()
  const settings = { input, terminal: true, historySize: 0, escapeCodeTimeout: ESCAPE_TIMEOUT_MS }
  return process.getBuiltinModule('node:readline').createInterface(settings)
}

function replaceLine(editor: Interface, text: string): void {
  editor.write(null, { ctrl: true, name: 'e' })
  editor.write(null, { ctrl: true, name: 'u' })
  editor.write(text)
}

/** Joins each run of characters into one text, so that a paste is one edit however long it is. */
function stepsIn(keys: readonly Key[], field: Field<unknown>): (Key | string)[] {
  const steps: (Key | string)[] = []
  for (const key of keys) {
    if (!isText(key) || field.keys.has(key.name ?? '')) steps.push(key)
    else if (typeof steps.at(-1) === 'string') steps[steps.length - 1] += key.sequence ?? ''
    else steps.push(key.sequence ?? '')
  }
  return steps
}

/**
 * Asks a question, whose text must already be safe to print. It resolves to `undefined` on Ctrl-D or when the input
 * ends, and on Ctrl-C or Escape rejects with a `CliError` that has no message and the exit code 130.
 * @param oneLineNeeded Said when several lines are pasted.
 */
export async function put<T>(
  terminal: Terminal,
  question: string,
  field: Field<T>,
  oneLineNeeded: string,
): Promise<T | undefined> {
  const screen = screenFor(terminal, question)
  const editor = newEditor()
  const keys = new Keys(terminal, editor, { leave: () => screen.settle(''), comeBack: draw })
  const masked = (text: string): string => (field.isSecret ? '*'.repeat(graphemesOf(text).length) : text)
  let warning: string | undefined
  let followed: string | undefined
  let isOpen = true

  function draw(): void {
    const { line, cursor } = editor
    const { rows, focus } = field
    const [before, after] = [masked(line.slice(0, cursor)), masked(line.slice(cursor))]
    if (isOpen) screen.draw({ before, after, rows, focus, warning: warning ?? field.warning })
  }

  function follow(): void {
    if (followed !== editor.line) field.follow(editor.line)?.then(draw)
    followed = editor.line
  }

  /** Acts on a key or a run of text, and gives the outcome if that closes the question. */
  async function take(step: Key | string): Promise<{ answer: T | undefined; shown: string } | undefined> {
    // A paste often ends in a line break, which is no part of the answer.
    if (typeof step === 'string') editor.write(step.replace(/[\r\n]/g, ''))
    else if (isControl(step, 'c') || step.name === 'escape') throw new CliError('', { exitCode: 130 })
    else if (isControl(step, 'd') && editor.line === '') return { answer: undefined, shown: '' }
    else if (isControl(step, 'z')) keys.suspend()
    else if (step.name === 'return' || step.name === 'enter') {
      const verdict = field.submit(editor.line)
      if ('answer' in verdict) return verdict
      warning = verdict.warning
    } else if (field.keys.has(step.name ?? '')) {
      const text = await field.keys.get(step.name ?? '')?.(editor.line)
      if (text !== undefined) replaceLine(editor, text)
    } else if (step.name !== 'tab') editor.write(null, step)
    follow()
    return undefined
  }

  try {
    follow()
    for (;;) {
      draw()
      const pressed = await keys.next()
      if (pressed.length === 0) return undefined
      // Taking the first line of several would cut the answer short, and hand the others to later questions.
      warning = /[\r\n]/.test(textOf(pressed).trim()) ? oneLineNeeded : undefined
      for (const step of warning ? [] : stepsIn(pressed, field)) {
        const outcome = await take(step)
        if (!outcome) continue
        screen.settle(masked(outcome.shown))
        return outcome.answer
      }
    }
  } finally {
    isOpen = false
    screen.settle('')
    keys.close()
    editor.close()
  }
}
