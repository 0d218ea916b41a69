// Bundles the package into dist/ as ES modules, and into dist/cjs/ as CommonJS. docs/internals.md gives the reasons.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { builtinModules, isBuiltin } from 'node:module'
import { relative, sep } from 'node:path'
import { build } from 'esbuild'

const LIBRARIES = {
  index: 'lib/core/index.ts',
  help: 'lib/help/index.ts',
  completion: 'lib/completion/index.ts',
  node: 'lib/node/index.ts',
  console: 'lib/console/index.ts',
}
const COMMAND = 'lib/bin/main.ts'

/** The source that runs anywhere, in a browser too. */
const PURE = /^(?:combinators|lib\/(?:core|help|completion))\//

const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))

const output = { target: 'es2023', minify: true, lineLimit: 160, sourcemap: true, logLevel: 'warning' }

const bundling = {
  ...output,
  bundle: true,
  splitting: true,
  format: 'esm',
  outdir: 'dist',
  metafile: true,
  // Takes each library's ES modules, which shed what is unused and survive a user's own bundler.
  platform: 'neutral',
  mainFields: ['module', 'main'],
  alias: { 'fp-ts/lib/Either.js': 'fp-ts/es6/Either.js' },
  external: ['node:*', ...builtinModules, ...Object.keys(manifestOf('.').peerDependencies)],
  // V8 builds Unicode tables for a `\p{…}` literal as it loads the file, but for `new RegExp` only when that runs.
  supported: { 'regexp-unicode-property-escapes': false },
}

/** The source files that give code to `argweave` and `argweave/node`, apart from what those load on demand. */
async function startSources() {
  const skipOnDemand = (bundler) =>
    bundler.onResolve({ filter: /./ }, ({ kind }) => (kind === 'dynamic-import' ? { external: true } : undefined))
  const entryPoints = [LIBRARIES.index, LIBRARIES.node]
  const { metafile } = await build({
    ...bundling,
    entryPoints,
    plugins: [{ name: 'skip-on-demand', setup: skipOnDemand }],
    write: false,
  })
  const sources = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([file, { bytesInOutput }]) => bytesInOutput > 0 && !file.includes('node_modules/'))
  return [...entryPoints, ...sources.map(([file]) => file)]
}

/**
 * esbuild makes a chunk for each set of entries that share code, and every file slows a start. So each entry, on-demand
 * ones too, also imports the source that a start needs, which then falls into two chunks: the pure code, and Node's.
 */
const fewChunks = (start) => ({
  name: 'few-chunks',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, async ({ path, kind, resolveDir }) => {
      if (kind !== 'entry-point' && kind !== 'dynamic-import') return undefined
      const found = await bundler.resolve(`${kind === 'entry-point' ? './' : ''}${path}`, {
        kind: 'import-statement',
        resolveDir,
      })
      if (found.external || found.errors.length > 0) return { ...found, path: found.path || undefined }
      return { namespace: 'entry', path: relative('.', found.path).replaceAll(sep, '/') }
    })
    bundler.onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => {
      const shared = start.filter((file) => PURE.test(file) || !PURE.test(path))
      const lines = [...shared.map((file) => `import {} from './${file}'`), `export * from './${path}'`]
      if (path === COMMAND) lines.unshift('#!/usr/bin/env node')
      if (path.includes('node_modules/')) lines.push(`export default all.default; import * as all from './${path}'`)
      return { contents: lines.join('\n'), resolveDir: '.' }
    })
  },
})

/** An ES module has no `require`, with which libraries in CommonJS ask for Node's own modules. */
const requiredBuiltins = {
  name: 'required-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) =>
      kind === 'require-call' && isBuiltin(path) ? { namespace: 'builtin', path } : undefined,
    )
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}')`,
    }))
  },
}

rmSync('dist', { recursive: true, force: true })

const { metafile } = await build({
  ...bundling,
  entryPoints: { ...LIBRARIES, argweave: COMMAND },
  plugins: [fewChunks(await startSources()), requiredBuiltins],
  logOverride: { 'import-is-undefined': 'silent' },
})

// The same files again, one for one, so that no module is there twice.
const libraryFiles = new Set(Object.keys(LIBRARIES).map((name) => `dist/${name}.js`))
for (const file of libraryFiles) {
  for (const { path, external } of metafile.outputs[file].imports) if (!external) libraryFiles.add(path)
}
await build({
  ...output,
  entryPoints: [...libraryFiles],
  format: 'cjs',
  platform: 'node',
  outdir: 'dist/cjs',
  supported: { 'dynamic-import': false },
})

// tsc writes the declarations once. Marked as CommonJS, they serve both formats with the very same types.
mkdirSync('dist/types')
for (const folder of ['cjs', 'types']) writeFileSync(`dist/${folder}/package.json`, '{ "type": "commonjs" }\n')
for (const [name, source] of Object.entries(LIBRARIES)) {
  const declarations = `types/${source.replace(/ts$/, 'js')}`
  // A user's own declarations can name the main entry's types only if the compiler has seen that entry.
  const main = name === 'index' ? '' : "import type {} from './index.js'\n"
  writeFileSync(`dist/${name}.d.ts`, `${main}export * from './${declarations}'\n`)
  writeFileSync(`dist/cjs/${name}.d.ts`, `${main}export * from '../${declarations}'\n`)
}
// An older compiler is sent here, and says that a file of this name is not a module.
writeFileSync('dist/needs-typescript-5.4-or-later.d.ts', '')

function noticeOf(folder) {
  const { name, version, license } = manifestOf(folder)
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
  return `${name} ${version}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : license}\n`
}

const packageOf = (input) => input.match(/^(?!entry:).*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []
const bundled = [...new Set(Object.keys(metafile.inputs).flatMap(packageOf))].sort()
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', bundled.map(noticeOf).join(`\n${'-'.repeat(80)}\n\n`))
