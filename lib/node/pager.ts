import { spawnSync } from 'node:child_process'
import type { Env } from '../system/io.js'

/** `less` with at most some options, none of which takes `-R` back. Any other pager may show colour codes as text. */
const PLAIN_LESS = /^(?:\S*\/)?less(?:\s+-[\w=-]+)*$/

/** Runs the pager, and then passes to descriptor 3 what it left unread: `nosuch | cat` succeeds, but reads nothing. */
const scriptFor = (pager: string): string => `trap : INT; { ${pager}\n} 3>&- && command -p cat >&3`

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
  const isScript = shell && process.platform !== 'win32'
  const { status, output } = spawnSync(isScript ? scriptFor(pager) : pager, {
    input,
    shell,
    stdio: ['pipe', 'inherit', 'inherit', isScript ? 'pipe' : 'ignore'],
    maxBuffer: Number.POSITIVE_INFINITY,
    env: { ...env, LESS },
  })
  process.off('SIGINT', ignore)
  return status === 0 && output[3]?.length !== Buffer.byteLength(input)
}
