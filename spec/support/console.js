// Runs the console in spec/fixtures/shell.js: on a script, or in a terminal.
import { PassThrough } from 'node:stream'
import { repl } from 'argweave/console'
import { fixture, node } from './system.js'
import { inTerminal } from './terminal.js'

export const [UP, DOWN, RIGHT, LEFT] = [...'ABCD'].map((letter) => `\u001b[${letter}`)
export const ctrl = (letter) => String.fromCharCode(letter.toUpperCase().charCodeAt(0) - 64)
export const alt = (character) => `\u001b${character}`

/** Pipes the input to the console. */
export const shell = (input, settings = {}, { env, args = [], ...options } = {}) =>
  node([fixture('shell.js'), ...args], { input, env: { SETTINGS: JSON.stringify(settings), ...env }, ...options })

/** Runs a console in this process. With `isTTY` the input is keys, and what the editor draws is left out. */
export async function consoleOf(program, main, input, { isTTY, ...settings } = {}) {
  const stdin = Object.assign(new PassThrough(), { isTTY })
  stdin.end(input)
  const texts = { stdout: '', stderr: '' }
  const streams = Object.keys(texts).map((name) => [name, { write: (text) => (texts[name] += text) }])
  const status = await repl(program, main, {
    argv: [],
    env: {},
    stdin,
    embedded: true,
    ...Object.fromEntries(streams),
    ...(isTTY && { stdout: { isTTY, write() {} } }),
    ...settings,
  })
  return { status, ...texts }
}

/** How a run ends that printed just this. */
export const printed = (stdout) => ({ status: 0, stdout, stderr: '' })

/** Types each text, then waits until the screen, hints aside, ends as its pattern says. */
export async function converse(terminal, ...exchanges) {
  for (const [typed, ending] of exchanges) {
    if (typed) terminal.type(typed)
    await terminal.waitFor(new RegExp(`${ending.source}$`, 's'), terminal.undimmed)
  }
}

/** Runs the steps once the console shows its first prompt. */
export const inShell = (settings, steps, { runtime = process.execPath, env, ...options } = {}) =>
  inTerminal(
    [runtime, fixture('shell.js')].flat(),
    { env: { SETTINGS: JSON.stringify(settings), ...env }, ...options },
    async (terminal) => {
      await converse(terminal, ['', /\d>/])
      await steps(terminal)
    },
  )
