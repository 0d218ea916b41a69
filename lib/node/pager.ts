import { spawnSync } from 'node:child_process'
import type { Env } from '../system/io.js'

/** `less` with at most some options, none of which takes `-R` back. Any other pager may show colour codes as text. */
const PLAIN_LESS = /^(?:\S*\/)?less(?:\s+-[\w=-]+)*$/

/**
 * Shows a text in the user's pager, and says whether that went well. `$PAGER` is a shell command, as for git and man.
 * @param textFor Gives the text, in colour only if the pager can show it.
 */
export function page(textFor: (canColor: boolean) => string, env: Env): boolean {
  const pager = env.PAGER?.trim() ?? 'less'
  if (pager === '') return false
  // -R goes first, since an option such as -P takes the rest of the variable.
  const LESS = env.LESS === undefined ? 'FRX' : `-R ${env.LESS}`
  const input = textFor(PLAIN_LESS.test(pager) && !/-\+\w*r/i.test(LESS))
  // Ctrl-C is the pager's to handle, so both this process and the shell outlast it.
  const ignore = (): void => {}
  process.on('SIGINT', ignore)
  const shell = env.PAGER !== undefined
  const { status } = spawnSync(shell && process.platform !== 'win32' ? `trap : INT; ${pager}` : pager, {
    input,
    shell,
    stdio: ['pipe', 'inherit', 'inherit'],
    env: { ...env, LESS },
  })
  process.off('SIGINT', ignore)
  return status === 0
}
