// What each library adds to a bundle, and to node_modules.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { NEWER_PEERS, PEERS, type StarterName } from '../catalog.js'
import type { Figure } from '../figures.js'
import { ROOT } from './project.js'

const COMBINATORS = "export { command, flag, object, option, program } from 'argweave'"

/** What a program imports, for each way of using argweave. */
const OURS = {
  'argweave, `parse`': PEERS.argweave,
  'argweave, `parseOrExit`': `${COMBINATORS}; export { parseOrExit } from 'argweave/node'`,
  'argweave, `run`': `${COMBINATORS}; export { run } from 'argweave/node'`,
}

const sum = (sizes: readonly number[]): number => sizes.reduce((total, size) => total + size, 0)

function sizeOf(path: string): number {
  const stats = statSync(path)
  if (stats.isFile()) return stats.size
  return sum(readdirSync(path).flatMap((name) => (name === 'node_modules' ? [] : sizeOf(join(path, name)))))
}

const manifestIn = (folder: string): { files: string[]; dependencies?: object } =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

function dependenciesOf(folder: string): string[] {
  return Object.keys(manifestIn(folder).dependencies ?? {}).flatMap((name) => {
    const nested = join(folder, 'node_modules', name)
    const found = existsSync(nested) ? nested : join(ROOT, 'node_modules', name)
    return [found, ...dependenciesOf(found)]
  })
}

/** The bytes of the package that these imports name, alone and with its dependencies. */
function installedSizes(imports: string): Record<string, number> {
  const [name = ''] = imports.match(/(?<=from ')(?:@[^/]+\/)?[^/']+/) ?? []
  const folder = name === 'argweave' ? ROOT : join(ROOT, 'node_modules', name)
  const parts = name === 'argweave' ? [...manifestIn(ROOT).files, 'LICENSE', 'README.md', 'package.json'] : ['.']
  const installed = sum(parts.map((part) => sizeOf(join(folder, part))))
  return { installed, 'with dependencies': installed + sum([...new Set(dependenciesOf(folder))].map(sizeOf)) }
}

function bundledSizes(contents: string): Record<string, number> {
  const stdin = { contents, resolveDir: ROOT }
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    write: false,
  })
  const bytes = outputFiles[0]?.contents ?? new Uint8Array()
  return { minified: bytes.length, gzipped: gzipSync(bytes).length }
}

/** A row for each way of using argweave, and one for each peer. */
export function measureSize(names: readonly StarterName[]): Figure[] {
  const imports = { ...PEERS, ...NEWER_PEERS }
  const rows = names.flatMap((name): [string, string | undefined][] =>
    name === 'argweave' ? Object.entries(OURS) : [[name, imports[name]]],
  )
  return rows.flatMap(([workload, contents], at) => {
    if (!contents) return []
    const isNewPackage = at === 0 || !(workload in OURS)
    const sizes = { ...bundledSizes(contents), ...(isNewPackage && installedSizes(contents)) }
    return Object.entries(sizes).map(
      ([peer, median]): Figure => ({ measure: 'size', workload, peer, unit: 'B', median }),
    )
  })
}
