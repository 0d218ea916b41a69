// The form for bundlers and browsers: an ES module for each source file, with its doors as they are written.
import { existsSync, readFileSync } from 'node:fs'
import { build } from 'esbuild'
import { narrowEither, narrowYaml } from './narrowing.mjs'
import { lateBuiltins, openRooms } from './plain-imports.mjs'
import { bundling, fetchedBuiltins, fromRoot, isOwn, plugin, SOURCES } from './shared.mjs'

const FOLDER = 'dist/modules'

/** Leaves our own imports as they are, so that only libraries are bundled in. */
const unbundled = plugin('unbundled', (bundler) =>
  bundler.onResolve({ filter: /^\./ }, ({ importer, kind }) =>
    kind !== 'entry-point' && isOwn(fromRoot(importer)) ? { external: true } : undefined,
  ),
)

/** Our own modules keep their names, for stack traces. `@__PURE__` comments survive only where the spaces do. */
const MINIFYING = {
  library: { minify: true },
  annotated: { minifySyntax: true },
  plain: { minifySyntax: true, minifyWhitespace: true },
}

function kindOf(file) {
  const source = file.slice(FOLDER.length + 1).replace(/js$/, 'ts')
  if (!existsSync(source)) return 'library'
  return readFileSync(source, 'utf8').includes('@__PURE__') ? 'annotated' : 'plain'
}

/** Writes the modules minified, and without the imports that splitting adds only for their side effects. */
function write(texts) {
  const oneByOne = plugin('one-by-one', (bundler) => {
    bundler.onResolve({ filter: /./ }, ({ path, kind }) =>
      kind === 'entry-point' ? { namespace: 'module', path } : { external: true, sideEffects: false },
    )
    bundler.onLoad({ filter: /./ }, ({ path }) => ({ contents: texts.get(fromRoot(path)) }))
  })
  return Object.entries(MINIFYING).map(([kind, minifying]) => {
    const files = [...texts.keys()].filter((file) => kindOf(file) === kind)
    const entryPoints = files.map((file) => ({ in: file, out: file.replace(/\.js$/, '') }))
    return build({ ...bundling, ...minifying, lineLimit: 160, entryPoints, outdir: '.', plugins: [oneByOne] })
  })
}

/** The modules of these source files, as pairs of a path and a text. */
async function modulesOf(entryPoints, settings) {
  const { outputFiles, metafile } = await build({
    ...bundling,
    ...settings,
    splitting: true,
    entryPoints,
    outbase: '.',
    outdir: FOLDER,
    chunkNames: 'libraries/[hash]',
    plugins: [unbundled, narrowEither, narrowYaml, openRooms, lateBuiltins, fetchedBuiltins()],
    write: false,
  })
  const texts = outputFiles.map(({ path, text }) => [fromRoot(path), text])
  return texts.filter(([file]) => metafile.outputs[file].exports.length > 0)
}

/** Whether a file sets a library up at a time of its own choosing. Unless names are minified, esbuild labels the wrappers. */
const wrapsLibrary = (file) => /(?:\brequire|(?<!typeof )\bimport)\('[^.]/.test(readFileSync(file, 'utf8'))

/** Writes a module for each source file that exports more than types, but for those of the command. */
export async function buildForBundlers() {
  const sources = SOURCES.filter((file) => !file.startsWith('lib/bin/'))
  const modules = await Promise.all([
    modulesOf(sources.filter((file) => !wrapsLibrary(file))),
    modulesOf(sources.filter(wrapsLibrary), { minifyIdentifiers: true }),
  ])
  await Promise.all(write(new Map(modules.flat())))
}
