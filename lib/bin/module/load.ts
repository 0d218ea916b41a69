// Executes a module where it lies, so that paths, `import()` and `require` mean what they do under `node`.
import { realpathSync } from 'node:fs'
import Module, { createRequire } from 'node:module'
import { dirname, extname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { compileFunction } from 'node:vm'
import { CliError } from '../../system/cli-error.js'
import { compile, isCommonJs, isOwn } from './compile.js'
import { isCode, isTypeScript, locate, readText } from './files.js'
import { peer } from './peers.js'

// Node 20 has no public hooks for `require`. These are the two members that every TypeScript loader uses instead.
interface Internals {
  _resolveFilename(specifier: string, parent: Module | undefined, ...rest: unknown[]): string
}
interface Compilable {
  _compile(code: string, file: string): void
}

/** The file's text, if Node can run it as it is. */
function plainScript(file: string): string | undefined {
  const text = readText(file)
  try {
    compileFunction(text)
    return text
  } catch {
    return undefined
  }
}

/** Teaches `require` what `hooks.ts` teaches `import`. */
function extendRequire(entry: string, { extensions }: NodeJS.Require): void {
  const internals: Internals = Object(Module)
  const resolveAsNode = internals._resolveFilename.bind(Module)
  internals._resolveFilename = (specifier, parent, ...rest) => {
    try {
      return resolveAsNode(specifier, parent, ...rest)
    } catch (cause) {
      const importer = parent?.filename
      const located = importer && isOwn(importer, entry) && locate(specifier, dirname(importer), 'require')
      if (!located) throw cause
      return resolveAsNode(located, parent, ...rest)
    }
  }
  // Node gives a file with an unknown ending to the handler of `.js`.
  const loadAsNode = extensions['.js']
  extensions['.js'] = (module, file) => {
    const isOurs = file === entry || (isOwn(file, entry) && (isCode(file) || !extname(file)))
    if (!isOurs) return loadAsNode(module, file)
    const compilable: Compilable = Object(module)
    compilable._compile((isTypeScript(file) ? undefined : plainScript(file)) ?? compile(file, 'cjs'), file)
  }
}

async function extendImport(entry: string): Promise<void> {
  const { hooksUrl, initialize, resolve, load } = await import('./hooks.js')
  // Node 26 warns that `register` is deprecated, and Node 20 has nothing else.
  if (Number.parseInt(process.versions.node, 10) < 26) return Module.register(hooksUrl, { data: entry })
  initialize(entry)
  Object(Module).registerHooks({ resolve, load })
}

/** The module's exports: its namespace, or its `module.exports`. */
export async function loadModule(file: string): Promise<unknown> {
  const entry = realpathSync(file)
  const require = createRequire(entry)
  // Loaded now, so that a missing one is reported as such, and no hook sees it load.
  peer('esbuild')
  await extendImport(entry)
  extendRequire(entry, require)
  process.setSourceMapsEnabled(true)
  try {
    return isCommonJs(entry) ? require(entry) : await import(pathToFileURL(entry).href)
  } catch (cause) {
    // An error from the hooks' thread arrives without its class.
    const { name, code, message } = Object(cause)
    const isNotFound = code === 'ERR_MODULE_NOT_FOUND' || code === 'MODULE_NOT_FOUND'
    throw name === 'CliError' || isNotFound ? new CliError(message, { cause }) : cause
  }
}
