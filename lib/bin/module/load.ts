// Executes a module where it lies, so that paths, `import()` and `require` mean what they do under `node`.
import { realpathSync } from 'node:fs'
import Module, { createRequire, type LoadHook, type ResolveHook } from 'node:module'
import { dirname, extname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { compileFunction } from 'node:vm'
import { CliError } from '../../system/cli-error.js'
import { compile, isCommonJs, isOwn } from './compile.js'
import { isCode, isTypeScript, locate, readText, sourceBehind } from './files.js'
import { compiler } from './peers.js'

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

/** The TypeScript that a TypeScript file means by `./x.js` or `./x`, where Node would take a compiled `x.js`. */
const sourceOf = (specifier: string, importer: string): string | undefined =>
  sourceBehind(specifier, importer) ?? sourceBehind(`${specifier}.js`, importer)

/** Teaches `require` what `hooks.ts` teaches `import`. */
function extendRequire(entry: string, { extensions }: NodeJS.Require): void {
  const internals: Internals = Object(Module)
  const resolveAsNode = internals._resolveFilename.bind(Module)
  internals._resolveFilename = (specifier, parent, ...rest) => {
    const importer = parent?.filename && isOwn(parent.filename, entry) ? parent.filename : undefined
    try {
      return resolveAsNode((importer && sourceOf(specifier, importer)) ?? specifier, parent, ...rest)
    } catch (cause) {
      const located = importer && locate(specifier, dirname(importer), 'require')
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

type RegisterHooks = (hooks: { resolve?: ResolveHook; load: LoadHook }) => { deregister(): void }

/** Under the first releases of `registerHooks`, an imported CommonJS package gets a `require` that lacks its members. */
async function spoilsRequire(registerHooks: RegisterHooks, anyUrl: string): Promise<boolean> {
  const probe = `${anyUrl}?probe`
  const source = 'module.exports = !require.cache'
  const hooks = registerHooks({
    load: (url, context, next) =>
      url === probe ? { format: 'commonjs', source, shortCircuit: true } : next(url, context),
  })
  // Deno cannot load the probe, and has no such fault.
  const answer = await import(probe).catch(() => undefined)
  hooks.deregister()
  return answer?.default === true
}

async function extendImport(entry: string): Promise<void> {
  const { hooksUrl, initialize, resolve, load } = await import('./hooks.js')
  const { registerHooks }: { registerHooks?: RegisterHooks } = Object(Module)
  if (registerHooks && !(await spoilsRequire(registerHooks, hooksUrl))) {
    await initialize(entry)
    registerHooks({ resolve, load })
    return
  }
  // Node 26.0 already warns of `register`, and a user could do nothing about that.
  const { noDeprecation } = Object(process)
  Reflect.set(process, 'noDeprecation', true)
  Module.register(hooksUrl, { data: entry })
  Reflect.set(process, 'noDeprecation', noDeprecation)
}

/** The part of Bun's plugins that is used here. */
interface BunBuilder {
  onResolve(files: { filter: RegExp }, find: (asked: { path: string; importer: string }) => unknown): void
}
type BunPlugin = (plugin: { name: string; setup(builder: BunBuilder): void }) => void

const bun: { plugin: BunPlugin } | undefined = Reflect.get(globalThis, 'Bun')

/** Bun has none of Node's hooks, and compiles by itself. It only needs telling to pass over a compiled `x.js`. */
function extendBun(plugin: BunPlugin): void {
  plugin({
    name: 'argweave',
    setup: (builder) =>
      builder.onResolve({ filter: /^\..*\.[cm]?jsx?$/ }, ({ path, importer }) => {
        const source = sourceBehind(path, importer)
        return source && { path: source }
      }),
  })
}

/** The module's exports: its namespace, or its `module.exports`. */
export async function loadModule(file: string): Promise<unknown> {
  const entry = realpathSync(file)
  const require = createRequire(entry)
  // Loaded now, so that a missing one is reported as such, and no hook sees it load.
  compiler()
  if (bun) extendBun(bun.plugin)
  else {
    await extendImport(entry)
    extendRequire(entry, require)
  }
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
