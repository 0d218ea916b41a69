// The packages that only `argweave run` needs. Their users are synchronous, as `require` hooks must be.
import { createRequire } from 'node:module'
import { CliError } from '../../system/cli-error.js'

function missing(name: string, cause: unknown): unknown {
  if (!String(Object(cause).code).endsWith('MODULE_NOT_FOUND')) return cause
  const install = 'npm install --save-dev oxc-parser esbuild'
  return new CliError(`argweave run needs the package ${name}. Install it beside argweave with: ${install}`, { cause })
}

let loadedParser: typeof import('oxc-parser') | undefined

/** Loads the parser ahead of its use. It is an ES module, which Node cannot `require` on the thread of its hooks. */
export async function loadParser(): Promise<void> {
  loadedParser ??= await import('oxc-parser').catch((cause) => Promise.reject(missing('oxc-parser', cause)))
}

/** The parser, once `loadParser` has finished. */
export function parser(): typeof import('oxc-parser') {
  if (!loadedParser) throw new Error('The parser has not been loaded.')
  return loadedParser
}

/** The compiler. It is loaded on first use, since help seldom needs it. */
export function compiler(): typeof import('esbuild') {
  try {
    return createRequire(import.meta.url)('esbuild')
  } catch (cause) {
    throw missing('esbuild', cause)
  }
}
