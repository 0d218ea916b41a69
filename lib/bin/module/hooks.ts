// Teaches `import` what TypeScript and bundlers allow. Older releases of Node run this file on a thread of its own.
import Module, { createRequire, type InitializeHook, type LoadHook, type ResolveHook } from 'node:module'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { placeIn } from '../../system/text-file.js'
import { compile, isCommonJs, isOwn } from './compile.js'
import { installedIn, isCode, isRelative, locateFrom, manifestOf, readText } from './files.js'
import { membersOf, trailOf } from './follow.js'
import { loadParser } from './peers.js'
import { blockOf } from './source.js'

/** Where this file lies once it is built. */
export const hooksUrl = import.meta.url

let entry = ''

/** Receives the path of the module that is being run. */
export const initialize: InitializeHook<string> = async (file) => {
  await loadParser()
  entry = file
}

function ownFile(url: string | undefined): string | undefined {
  const file = url?.startsWith('file:') ? fileURLToPath(url) : undefined
  return file && (file === entry || isOwn(file, entry)) ? file : undefined
}

/** On the main thread the hooks see `require` too, which `load.ts` looks after. */
const isRequire = ({ conditions = [] }: { conditions?: Iterable<string> }): boolean =>
  [...conditions].includes('require')

const isModule = (file: string): boolean => file === entry || isCode(file)

/** Adds to a CommonJS file's URL what its importer asks of it, since Node must know the names before it runs. */
function withWishes(url: string, importer: string, specifier: string): string {
  const file = ownFile(url)
  if (!file || !isCode(file) || !isModule(importer) || !isCommonJs(file)) return url
  const { staticImports, staticExports } = blockOf(importer).source.module
  const entries = [
    ...staticImports.flatMap((each) => (each.moduleRequest.value === specifier ? each.entries : [])),
    ...staticExports.flatMap((each) => each.entries.filter(({ moduleRequest }) => moduleRequest?.value === specifier)),
  ]
  const wishes = new URL(url)
  for (const { importName } of entries) if (importName.name) wishes.searchParams.append('export', importName.name)
  const followsNode = /\.m[jt]s$/i.test(importer) || manifestOf(importer).fields.type === 'module'
  if (entries.length > 0 && !followsNode) wishes.searchParams.set('interop', '')
  return wishes.href
}

type Resolved = ReturnType<ResolveHook>

/** Finds a file as Node does, and also by a tsconfig alias, without its ending, or as the TypeScript behind a `.js`. */
export const resolve: ResolveHook = (specifier, context, next) => {
  const importer = ownFile(context.parentURL)
  if (!importer || isRequire(context) || URL.canParse(specifier)) return next(specifier, context)
  const located = locateFrom(importer, specifier, 'import')
  const asLocated = located && pathToFileURL(located).href
  // Node goes first for a package, and for a path that is written as a URL.
  const overrulesNode = !!located && (isRelative(specifier) ? !/[?#%]/.test(specifier) : !installedIn(located))
  const wished = (found: Awaited<Resolved>): Resolved => ({ ...found, url: withWishes(found.url, importer, specifier) })
  function ask(name: string, otherwise?: string): Resolved {
    function retry(cause: unknown): Resolved {
      if (!otherwise) throw cause
      return ask(otherwise)
    }
    try {
      // A promise on the hooks' own thread, and the answer itself on the main one.
      const found = next(name, context)
      return 'then' in found ? found.then(wished, retry) : wished(found)
    } catch (cause) {
      return retry(cause)
    }
  }
  return ask((overrulesNode && asLocated) || specifier, asLocated)
}

/** An ES module that exports the value of the code, and these members of it. */
function exporting(code: string, names: readonly string[], interop = false): string {
  const keys = [...new Set(names)].filter((name) => name !== 'default').map((name) => JSON.stringify(name))
  return [
    `const whole = ${code}`,
    `export default ${interop ? 'whole?.__esModule ? whole.default : whole' : 'whole'}`,
    ...keys.map((key, at) => `const member${at} = whole?.[${key}]; export { member${at} as ${key} }`),
  ].join('\n')
}

/** Has `require` give an ES module that has just run, rather than run it again with a state of its own. */
export function share(file: string, namespace: Record<string, unknown>): void {
  const { cache } = createRequire(file)
  if (cache[file]) {
    process.stderr.write(`warning: ${placeIn(file)} ran twice, since it was required before it was imported.\n`)
    return
  }
  const exports = Object.defineProperty({}, '__esModule', { value: true })
  // `Object.keys` would read each export, and in a cycle some have no value yet.
  for (const key of Object.getOwnPropertyNames(namespace)) {
    if (key !== '__esModule') Object.defineProperty(exports, key, { enumerable: true, get: () => namespace[key] })
  }
  cache[file] = Object.assign(new Module(file), { filename: file, exports, loaded: true })
}

/** The code that ends an ES module by sharing it. */
const sharing = (file: string, url: string): string => `
import * as __ownExports from ${JSON.stringify(url)}
import { share as __share } from ${JSON.stringify(hooksUrl)}
__share(${JSON.stringify(file)}, __ownExports)`

function sourceFor(file: string, url: string): string | undefined {
  const { search, searchParams: wishes } = new URL(url)
  const required = `process.getBuiltinModule('node:module').createRequire(import.meta.url)(${JSON.stringify(file)})`
  if (file.endsWith('.txt')) return exporting(JSON.stringify(readText(file)), [])
  if (file.endsWith('.css')) return exporting('{}', [])
  if (file.endsWith('.json')) return exporting(required, keysOfJson(readText(file)))
  if (!isModule(file)) return undefined
  if (!isCommonJs(file)) return compile(file, 'esm') + (search ? '' : sharing(file, url))
  const place = blockOf(file)
  const names = membersOf(trailOf(place, place.source.program)).flatMap(([name]) => name ?? [])
  return exporting(required, [...names, ...wishes.getAll('export')], wishes.has('interop'))
}

function keysOfJson(text: string): string[] {
  try {
    const value: unknown = JSON.parse(text)
    return typeof value === 'object' && !Array.isArray(value) ? Object.keys(value ?? {}) : []
  } catch {
    // `require` reports the fault, with the file's name.
    return []
  }
}

/** Compiles the project's own files one at a time. */
export const load: LoadHook = (url, context, next) => {
  const file = ownFile(url)
  const source = file && !isRequire(context) ? sourceFor(file, url) : undefined
  if (source !== undefined) return { format: 'module', source, shortCircuit: true }
  const loaded = next(url, context)
  // Deno leaves the format out, and would then run required JSON as a script.
  return 'then' in loaded || loaded.format || !url.endsWith('.json') ? loaded : { ...loaded, format: 'json' }
}
