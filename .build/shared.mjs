// What the steps of the build have in common.
import { readdirSync, readFileSync } from 'node:fs'
import { builtinModules, isBuiltin } from 'node:module'
import { relative, sep } from 'node:path'

/** The package's entries, by the names of their files in dist/. */
export const LIBRARIES = {
  index: 'lib/core/index.ts',
  node: 'lib/node/index.ts',
  help: 'lib/help/index.ts',
  completion: 'lib/completion/index.ts',
  console: 'lib/console/index.ts',
  fp: 'lib/fp/index.ts',
}

/** The `argweave` command. */
export const COMMAND = 'lib/bin/main.ts'

export const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
const manifest = manifestOf('.')
export const fromRoot = (path) => relative('.', path).replaceAll(sep, '/')
export const isOwn = (file) => /^(?:combinators|lib)\//.test(file)
export const plugin = (name, setup) => ({ name, setup })

/** Every source file. */
export const SOURCES = ['combinators', 'lib']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => fromRoot(`${folder}/${name}`)))
  .filter((file) => /(?<!\.d)\.ts$/.test(file))

/** The settings of esbuild that every step shares. */
export const bundling = {
  bundle: true,
  format: 'esm',
  target: 'es2023',
  metafile: true,
  logLevel: 'warning',
  // Takes each library's ES modules, which shed what is unused and survive a user's own bundler.
  platform: 'neutral',
  mainFields: ['module', 'main'],
  alias: { 'fp-ts/lib/Either.js': 'fp-ts/es6/Either.js' },
  external: ['node:*', ...builtinModules, ...Object.keys(manifest.peerDependencies)],
  // V8 builds Unicode tables for a `\p{…}` literal as it loads the file, but for `new RegExp` only when that runs.
  supported: { 'regexp-unicode-property-escapes': false },
}

export const moduleOf = (contents) => ({ contents, resolveDir: '.' })

/** Fetches Node's own modules as the importer is loaded. A bundler would lift an `import` of them to the very start. */
export const fetchedBuiltins = (isChosen = () => true) =>
  plugin('fetched-builtins', (bundler) => {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind, importer }) =>
      isBuiltin(path) && isChosen(kind) ? { namespace: 'builtin', path, suffix: `?${fromRoot(importer)}` } : undefined,
    )
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) =>
      moduleOf(`module.exports = process.getBuiltinModule('${path}')`),
    )
  })

/** Whether package.json's `files` has this source file. A map is kept only if it leads to such files. */
export const isShipped = (file) => manifest.files.some((entry) => `${file}/`.startsWith(`${entry}/`))
