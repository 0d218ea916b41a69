// Runs the console in spec/fixtures/shell.js: on a script, or in a terminal.
import { fixture, node } from './system.js'
import { inTerminal } from './terminal.js'

export const [UP, DOWN, RIGHT, LEFT] = [...'ABCD'].map((letter) => `\u001b[${letter}`)
export const ctrl = (letter) => String.fromCharCode(letter.toUpperCase().charCodeAt(0) - 64)
export const alt = (character) => `\u001b${character}`

/** Pipes the input to the console. */
export const shell = (input, settings = {}, { env, args = [], ...options } = {}) =>
  node([fixture('shell.js'), ...args], { input, env: { SETTINGS: JSON.stringify(settings), ...env }, ...options })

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
