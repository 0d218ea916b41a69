// The packages that only `argweave run` needs. They load on first use, and synchronously, as `require` hooks must.
import { createRequire } from 'node:module'
import { CliError } from '../../system/cli-error.js'

interface Peers {
  readonly esbuild: typeof import('esbuild')
  readonly 'oxc-parser': typeof import('oxc-parser')
}

/** Loads a package, or says how to install it. */
export function peer<Name extends keyof Peers>(name: Name): Peers[Name] {
  try {
    return createRequire(import.meta.url)(name)
  } catch (cause) {
    if (Object(cause).code !== 'MODULE_NOT_FOUND') throw cause
    const install = 'npm install --save-dev oxc-parser esbuild'
    throw new CliError(`argweave run needs the package ${name}. Install it beside argweave with: ${install}`, { cause })
  }
}
