// `!` and `shell`: the rest of the line, untouched, is the system shell's.
import { runChild } from '../system/child.js'
import { CliError } from '../system/cli-error.js'
import { isFree } from './builtins.js'
import type { Mode } from './mode.js'
import type { Turn } from './turn.js'

/** The text for the shell, if the line is for it. */
export function shellTextIn(line: string, mode: Mode): string | undefined {
  const start = mode.basics.settings.shell ? /^\s*(?:!|shell(?!\S))/.exec(line)?.[0] : undefined
  return start && isFree(mode.opening.program, start.trim()) ? line.slice(start.length).trim() : undefined
}

/** Runs the text in the user's shell, or with no text opens that shell. */
export async function runInShell(text: string, { host, interrupts }: Turn): Promise<void> {
  const { io, texts } = host
  const [shell, ...options] =
    process.platform === 'win32' ? ['powershell.exe', '-Command'] : [io.env.SHELL || '/bin/sh', '-c']
  const outer = interrupts.intercept
  // Ctrl-C is the program's, and the prompt must not come back while that has the terminal.
  interrupts.intercept = () => true
  try {
    const args = text ? [...options, text] : []
    const { status, signal } = await runChild(shell, args, io.env, io, { messages: texts.own })
    if (status !== 0)
      throw new CliError(signal === 'SIGINT' ? '' : texts.console.shellFailed(status), { exitCode: status })
  } finally {
    interrupts.intercept = outer
  }
}
