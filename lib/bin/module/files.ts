// Which file a name stands for.
import { readFileSync, realpathSync, statSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { CliError } from '../../system/cli-error.js'
import { causeOf, decodeWhole, placeIn } from '../../system/text-file.js'
import { compiler } from './peers.js'

/** Whether the file is JavaScript or TypeScript. Here and below, the case of the ending does not matter. */
export const isCode = (file: string): boolean => /\.[cm]?[jt]sx?$/i.test(file)
/** Whether the file is TypeScript. */
export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/i.test(file)
/** Whether the file holds only declarations. */
export const isDeclarations = (file: string): boolean => /\.d\.[cm]?ts$/i.test(file)
/** Whether the specifier is a path rather than a package or an alias. */
export const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier)

/** The folder of the installed package that holds the file. */
export const installedIn = (file: string): string | undefined =>
  /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(resolve(file))?.[0]

/** The syntax that the file's ending promises. Plain JavaScript may hold JSX. */
export const languageOf = (file: string): 'ts' | 'tsx' | 'jsx' =>
  !isTypeScript(file) ? 'jsx' : /x$/i.test(file) ? 'tsx' : 'ts'

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** A file's text, however it was saved. */
export function readText(file: string): string {
  try {
    return decodeWhole(readFileSync(file))
  } catch (cause) {
    throw new CliError(`${placeIn(file, Object(cause).line)}: ${causeOf(cause)}.`, { exitCode: 2, cause })
  }
}

/** The file of this name that lies beside the given one, or in the nearest folder above. */
export function nearest(name: string, file: string): string | undefined {
  const folder = dirname(resolve(file))
  if (isFile(join(folder, name))) return join(folder, name)
  return folder === dirname(folder) ? undefined : nearest(name, folder)
}

/** The package.json that governs the file, and its folder. */
export function manifestOf(file: string): { readonly folder: string; readonly fields: Record<string, unknown> } {
  const path = nearest('package.json', file)
  try {
    return { folder: dirname(path ?? file), fields: path ? Object(JSON.parse(readText(path))) : {} }
  } catch {
    return { folder: dirname(file), fields: {} }
  }
}

const ENDINGS = ['.tsx', '.ts', '.jsx', '.js', '.mjs', '.cjs', '.mts', '.cts', '.json']
const withEndings = (path: string, endings: readonly string[]): string[] =>
  [path, join(path, 'index')].flatMap((stem) => endings.map((ending) => stem + ending))
const declarationsBeside = (path: string): string[] =>
  /\.[cm]?jsx?$/i.test(path) ? ['.d.$1ts', '.d.ts'].map((ending) => path.replace(/\.([cm]?)jsx?$/i, ending)) : []

/** How a file is asked for. A package may answer the two differently. */
export type Request = 'import' | 'require'

/** Asks esbuild, which knows tsconfig's `paths` and packages' `exports`. The empty loader keeps it from reading on. */
function bundlersChoice(specifier: string, folder: string, request: Request): string | undefined {
  const { buildSync } = compiler()
  try {
    const { metafile } = buildSync({
      stdin: { contents: `${request}(${JSON.stringify(specifier)})`, resolveDir: folder },
      absWorkingDir: folder,
      bundle: true,
      platform: 'node',
      conditions: [],
      loader: Object.fromEntries(ENDINGS.map((ending) => [ending, 'empty'])),
      metafile: true,
      write: false,
      logLevel: 'silent',
    })
    const [found] = metafile.inputs['<stdin>']?.imports ?? []
    return found && !found.external ? resolve(folder, found.path) : undefined
  } catch {
    return undefined
  }
}

/** In an installed package, esbuild adds no ending whose loader is the empty one, and Node does. */
function nodesChoice(specifier: string, folder: string): string | undefined {
  try {
    // The search starts beside this name, which need not exist.
    return createRequire(resolve(folder, 'index.js')).resolve(specifier)
  } catch {
    return undefined
  }
}

const chosen = new Map<string, string | undefined>()

/** The file that an import in this folder names, found as TypeScript or a bundler would find it. */
export function locate(specifier: string, folder: string, request: Request): string | undefined {
  if (isBuiltin(specifier)) return undefined
  const path = resolve(folder, specifier)
  const candidates = [path, path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'), ...withEndings(path, ENDINGS)]
  const near = isRelative(specifier) ? candidates.find(isFile) : undefined
  if (near) return near
  const key = JSON.stringify([specifier, folder, request])
  if (!chosen.has(key)) {
    // Node's search comes back here by way of the `require` hook, and must then find an answer.
    chosen.set(key, undefined)
    chosen.set(key, bundlersChoice(specifier, resolve(folder), request) ?? nodesChoice(specifier, folder))
  }
  return chosen.get(key)
}

/** TypeScript writes `./x.js` for `x.ts`. If both exist, the JavaScript is the output of an earlier build. */
export function sourceBehind(specifier: string, importer: string): string | undefined {
  if (!isTypeScript(importer) || !isRelative(specifier) || !/\.[cm]?jsx?$/.test(specifier)) return undefined
  const source = resolve(dirname(importer), specifier).replace(/js(x?)$/, 'ts$1')
  return [source, `${source}x`].find(isFile)
}

/** The file that an import in this file names. */
export const locateFrom = (importer: string, specifier: string, request: Request): string | undefined =>
  sourceBehind(specifier, importer) ?? locate(specifier, dirname(importer), request)

/** The declaration file that a relative import names. */
export function locateDeclarations(specifier: string, folder: string): string | undefined {
  const path = resolve(folder, specifier)
  return isRelative(specifier) ? [...declarationsBeside(path), ...withEndings(path, ['.d.ts'])].find(isFile) : undefined
}

const pathsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(Object(value)).flatMap(pathsIn)

/** The declarations of a JavaScript file: those beside it, or its package's if it is that package's main file. */
export function declarationsFor(file: string): string | undefined {
  if (isTypeScript(file)) return undefined
  const { folder, fields } = manifestOf(file)
  const { exports, main = 'index.js', module, types, typings } = fields
  const isSubpaths = Object.keys(Object(exports)).some((key) => key[0] === '.')
  const paths = pathsIn([types, typings, main, module, isSubpaths ? Object(exports)['.'] : exports])
  const entries = paths.map((path) => resolve(folder, path))
  const isMain = entries.some((path) => [path, `${path}.js`].includes(resolve(file)))
  return [...declarationsBeside(file), ...(isMain ? entries.filter(isDeclarations) : [])].find(isFile)
}

/** The file for the name on the command line: a file, a folder or an installed package. */
export function moduleNamed(name: string): string {
  // A link such as `bin/tasks` has no ending that would tell its language.
  if (isFile(name)) return isCode(name) || !isCode(realpathSync(name)) ? name : realpathSync(name)
  const manifest = resolve(name, 'package.json')
  // A package's `exports` apply only when it is asked for by name, which it may do itself.
  const itself = isFile(manifest) ? locate(String(manifestOf(manifest).fields.name), name, 'import') : undefined
  return itself ?? locate(`./${name}`, '.', 'import') ?? locate(name, '.', 'import') ?? name
}
