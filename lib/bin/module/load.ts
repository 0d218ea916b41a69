// Executes a module: esbuild bundles its own files into a temporary one, and packages load from where they are.
import { mkdtempSync, rmSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Plugin } from 'esbuild'
import { CliError } from '../../system/cli-error.js'
import { placeIn } from '../../system/text-file.js'
import { loadPeer } from './peers.js'

const packagesInPlace: Plugin = {
  name: 'packages-in-place',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, importer, pluginData }) => {
      if (pluginData || isBuiltin(path) || kind === 'entry-point') return undefined
      const found = await bundler.resolve(path, { kind, resolveDir, importer, pluginData: true })
      // TypeScript reached by a path alias or a workspace link still has to be compiled.
      if (found.errors.length > 0 || /\.[cm]?tsx?$/.test(found.path)) return undefined
      return { path: kind === 'require-call' ? found.path : pathToFileURL(found.path).href, external: true }
    })
  },
}

/** Gives each file its own location, which bundling would replace by the bundle's. */
const ownLocations = (read: (file: string) => string): Plugin => ({
  name: 'own-locations',
  setup(bundler) {
    bundler.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, async ({ path }) => {
      const loader = /\.[cm]?ts$/.test(path) ? 'ts' : path.endsWith('.tsx') ? 'tsx' : 'jsx'
      const text = read(path)
      if (!/import\.meta|__dirname|__filename/.test(text)) return { contents: text, loader }
      const [filename, folder] = [JSON.stringify(path), JSON.stringify(dirname(path))]
      const url = JSON.stringify(pathToFileURL(path).href)
      const define = {
        'import.meta.url': url,
        'import.meta.filename': filename,
        'import.meta.dirname': folder,
        __filename: filename,
        __dirname: folder,
      }
      const { code } = await bundler.esbuild.transform(text, { loader, define, sourcefile: path, sourcemap: 'inline' })
      return { contents: code, loader: 'js' }
    })
  },
})

/** The module's exports. */
export async function loadModule(file: string, read: (file: string) => string): Promise<unknown> {
  const { build } = await loadPeer('esbuild', () => import('esbuild'))
  const folder = mkdtempSync(join(tmpdir(), 'argweave-'))
  const outfile = join(folder, 'module.mjs')
  const clean = (): void => rmSync(folder, { recursive: true, force: true })
  // The module may end the process while it loads.
  process.once('exit', clean)
  try {
    await build({
      entryPoints: [resolve(file)],
      outfile,
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: `node${process.versions.node}`,
      conditions: [],
      sourcemap: 'inline',
      logLevel: 'silent',
      banner: {
        js: `const require = process.getBuiltinModule('node:module').createRequire(${JSON.stringify(resolve(file))});`,
      },
      plugins: [packagesInPlace, ownLocations(read)],
    }).catch((cause: { errors?: { text: string; location?: { file: string; line: number } }[] }) => {
      const lines = cause.errors?.map(
        ({ text, location }) => `${placeIn(location?.file ?? file, location?.line)}: ${text}`,
      )
      throw lines ? new CliError(lines.join('\n'), { cause }) : cause
    })
    process.setSourceMapsEnabled(true)
    return await import(pathToFileURL(outfile).href)
  } finally {
    clean()
  }
}
