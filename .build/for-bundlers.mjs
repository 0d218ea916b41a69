// The form for bundlers and browsers: an ES module for each source file, with its doors as they are written.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { build, transform } from 'esbuild'
import { bundling, fetchedBuiltins, fromRoot, isOwn, plugin } from './shared.mjs'

const FOLDER = 'dist/modules'

/** Leaves our own imports as they are, so that only libraries are bundled in. */
const unbundled = plugin('unbundled', (bundler) =>
  bundler.onResolve({ filter: /^\./ }, ({ importer, kind }) =>
    kind !== 'entry-point' && isOwn(fromRoot(importer)) ? { external: true } : undefined,
  ),
)

/** Our own modules keep their names, for stack traces, and their `@__PURE__` comments, which go with the spaces. */
function minifyingOf(path) {
  const source = path.slice(FOLDER.length + 1).replace(/js$/, 'ts')
  if (!existsSync(source)) return { minify: true }
  return { minifySyntax: true, minifyWhitespace: !readFileSync(source, 'utf8').includes('@__PURE__') }
}

/** Writes a module for each source file that `split` came across, but for those of the command. */
export async function buildForBundlers({ inputs }) {
  const { outputFiles } = await build({
    ...bundling,
    splitting: true,
    entryPoints: Object.keys(inputs).filter((file) => isOwn(file) && !file.startsWith('lib/bin/')),
    outbase: '.',
    outdir: FOLDER,
    chunkNames: 'libraries/[hash]',
    plugins: [unbundled, fetchedBuiltins()],
    write: false,
  })
  async function write({ path, text }) {
    const { code } = await transform(text, {
      format: 'esm',
      target: bundling.target,
      lineLimit: 160,
      ...minifyingOf(fromRoot(path)),
    })
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, code)
  }
  await Promise.all(outputFiles.map(write))
}
