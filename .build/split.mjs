// The first step of Node's form: esbuild, which can split only ES modules, decides which code goes into which file.
import { writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { build } from 'esbuild'
import { closedDoors, rooms } from './doors.mjs'
import { narrowBarrels, narrowEither } from './narrowing.mjs'
import { bundling, COMMAND, fetchedBuiltins, fromRoot, LIBRARIES, moduleOf, plugin } from './shared.mjs'

/** The entries that a plain run imports. They share one file, the start. */
export const STARTING = ['index', 'node']

/** Holds this step's files until the next step has converted them. */
export const SPLIT = 'dist/split'

export const minifying = { minify: true, lineLimit: 500, sourcemap: true, sourcesContent: false }

/** The source files that give code to the starting entries, apart from what those load on demand. */
async function startSources() {
  const skipOnDemand = plugin('skip-on-demand', (bundler) =>
    bundler.onResolve({ filter: /./ }, ({ kind }) => (kind === 'dynamic-import' ? { external: true } : undefined)),
  )
  const entryPoints = STARTING.map((name) => LIBRARIES[name])
  const plugins = [skipOnDemand, closedDoors]
  const { metafile } = await build({ ...bundling, entryPoints, plugins, outdir: SPLIT, write: false })
  return Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([file, { bytesInOutput }]) => bytesInOutput > 0 && !file.includes('node_modules/'))
    .map(([file]) => file)
}

/**
 * esbuild makes a chunk for each set of entries that share code, and every file slows a start. So each entry, on-demand
 * ones too, also imports the source that a start needs, which then falls into one chunk.
 */
const oneStart = (start) =>
  plugin('one-start', (bundler) => {
    bundler.onResolve({ filter: /./ }, async ({ path, kind, resolveDir }) => {
      if (kind === 'entry-point') return { namespace: 'entry', path: fromRoot(path) }
      if (kind !== 'dynamic-import') return undefined
      const found = await bundler.resolve(path, { kind: 'import-statement', resolveDir })
      if (found.external || found.errors.length > 0) return { ...found, path: found.path || undefined }
      return { namespace: 'entry', path: fromRoot(found.path) }
    })
    bundler.onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => {
      const lines = [...start.map((file) => `import {} from './${file}'`), `export * from './${path}'`]
      if (path === COMMAND) lines.unshift('#!/usr/bin/env node')
      if (path.includes('node_modules/')) lines.push(`export default all.default; import * as all from './${path}'`)
      return moduleOf(lines.join('\n'))
    })
  })

/** Writes the files, and gives esbuild's account of them. */
export async function split() {
  const named = (file) => ({ in: file, out: basename(file.replace(/(\/index)?\.ts$/, '')) })
  const { metafile } = await build({
    ...bundling,
    ...minifying,
    splitting: true,
    entryPoints: [...new Set([...Object.values(LIBRARIES), ...rooms, COMMAND])].map(named),
    entryNames: '[name]-[hash]',
    outdir: SPLIT,
    plugins: [
      oneStart(await startSources()),
      closedDoors,
      narrowBarrels,
      narrowEither,
      fetchedBuiltins((kind) => kind === 'require-call'),
    ],
    logOverride: { 'import-is-undefined': 'silent' },
  })
  // Without a type, `default` is read from a converted file as from an ES module.
  writeFileSync(`${SPLIT}/package.json`, '{}')
  return metafile
}
