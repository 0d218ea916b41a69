// A real pseudo-terminal, through a tmux server of its own.
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { exec, scratch } from './system.js'

const PATIENCE_MS = process.env.CI ? 30_000 : 6000

export function openTerminal(command, { env = {}, cwd = scratch(), rows = 200 } = {}) {
  const socket = join(scratch(), 'tmux')
  const tmux = (...args) => exec('tmux', ['-u', '-f', '/dev/null', '-S', socket, ...args], { env }).stdout
  tmux(
    'new-session',
    '-d',
    '-x',
    '120',
    '-y',
    String(rows),
    '-c',
    cwd,
    'sh',
    '-c',
    '"$@"; echo "[ended $?]"; sleep 600',
    'sh',
    ...command,
  )
  const screen = () => tmux('capture-pane', '-p', '-J').replace(/ +$/gm, '').trimEnd()
  return {
    screen,
    /** Types text, control characters included. */
    type: (text) => tmux('send-keys', '-H', ...[...Buffer.from(text)].map((byte) => byte.toString(16))),
    async waitFor(pattern) {
      for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; ) {
        const match = pattern.exec(screen())
        if (match) return match
        await setTimeout(25)
      }
      throw new Error(`${pattern} never appeared in:\n${screen()}`)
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
