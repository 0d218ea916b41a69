import type { ProgramNode } from '../../../combinators/grammar/tree.js'
import type { Io } from '../../system/io.js'
import { PRIMARY_ARGS } from '../builtins.js'

/** The options that the primary handed to this subcommand. They are taken out of the environment, so go no further. */
export function takePrimaryArgs({ name, primary }: ProgramNode, { env }: Io): string[] {
  const text = env[PRIMARY_ARGS] ?? ''
  delete process.env[PRIMARY_ARGS]
  try {
    const [addressee, ...args]: unknown[] = JSON.parse(text)
    const called = process.argv[1]?.split(/[\\/]/).at(-1)
    const names = [name, `${primary}-${name}`, name.replace(' ', '-'), called, called?.replace(/\.\w+$/, '')]
    return names.includes(String(addressee)) ? args.map(String) : []
  } catch {
    return []
  }
}
