import { CliError } from '../../system/cli-error.js'

/** Loads an optional peer, or says how to install it. */
export async function loadPeer<T>(name: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load()
  } catch (cause) {
    if (Object(cause).code !== 'ERR_MODULE_NOT_FOUND') throw cause
    const install = 'npm install --save-dev oxc-parser esbuild'
    throw new CliError(`argweave run needs the package ${name}. Install it beside argweave with: ${install}`, { cause })
  }
}
