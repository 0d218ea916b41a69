// A real pseudo-terminal, through a tmux server of its own.
import { statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { exec, scratch } from './system.js'

// Spec files run side by side, so a program may be slow to start.
const PATIENCE_MS = 60_000

// The shell that reports the exit code must outlive a Ctrl-C.
const WRAPPER = 'trap : INT; "$@"; echo "[ended $?]"; sleep 600'

// biome-ignore lint/suspicious/noControlCharactersInRegex: it matches colour codes
const STYLE = /\u001b\[([\d;]*)m/

/** The text less what is dimmed, as a console's hints are. */
function withoutDimmed(coloured) {
  let isDim = false
  const pieces = coloured.split(STYLE).map((piece, at) => {
    if (at % 2 === 0) return isDim ? piece.replace(/[^\n]/g, '') : piece
    for (const code of piece.split(';')) isDim = code === '2' || (isDim && code !== '0' && code !== '22')
    return ''
  })
  return pieces.join('')
}

const trimmed = (text) => text.replace(/ +$/gm, '').trimEnd()

export function openTerminal(command, { env = {}, cwd = scratch(), rows = 200, columns = 120 } = {}) {
  const folder = scratch({ output: '' })
  const output = join(folder, 'output')
  const tmux = (...args) => exec('tmux', ['-u', '-f', '/dev/null', '-S', join(folder, 'tmux'), ...args], { env }).stdout
  tmux('new-session', '-d', '-x', String(columns), '-y', String(rows), '-c', cwd, 'sh', '-c', WRAPPER, 'sh', ...command)
  tmux('pipe-pane', `exec cat >> '${output}'`)
  const screen = () => trimmed(tmux('capture-pane', '-p', '-J'))
  const coloured = () => trimmed(tmux('capture-pane', '-p', '-J', '-e'))
  return {
    screen,
    /** The screen with its colour codes. */
    coloured,
    /** The screen without dimmed text. */
    undimmed: () => trimmed(withoutDimmed(coloured())),
    /** The cursor as `column,row`. */
    cursor: () => tmux('display-message', '-p', '#{cursor_x},#{cursor_y}').trim(),
    /** Types text, control characters included. */
    type: (text) => tmux('send-keys', '-H', ...[...Buffer.from(text)].map((byte) => byte.toString(16))),
    paste(text) {
      writeFileSync(join(folder, 'paste'), text)
      tmux('load-buffer', join(folder, 'paste'), ';', 'paste-buffer', '-p')
    },
    resize: (width) => tmux('resize-window', '-x', String(width)),
    /** Waits until the screen, or another of the views above, matches. */
    async waitFor(pattern, view = screen) {
      for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; ) {
        const { size } = statSync(output)
        const match = pattern.exec(view())
        if (match) return match
        // Each look starts a process, so the next waits until the program has written more, or for a quarter second.
        for (let turns = 0; turns < 25; turns++) {
          await setTimeout(10)
          if (statSync(output).size > size) break
        }
      }
      throw new Error(`${pattern} never appeared in:\n${view()}`)
    },
    close: () => tmux('kill-server'),
  }
}

/** Runs the steps against a terminal, and closes it whatever happens. */
export async function inTerminal(command, options, steps) {
  const terminal = openTerminal(command, options)
  try {
    await steps(terminal)
  } finally {
    terminal.close()
  }
}
