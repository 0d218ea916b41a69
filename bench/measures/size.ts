import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { PEERS, type PeerName } from '../catalog.js'
import type { Figure } from '../figures.js'

/** What each peer adds to a minified bundle, with its dependencies. */
export function measureSize(names: readonly PeerName[]): Figure[] {
  const bundles = names.flatMap((peer) => {
    const contents = PEERS[peer]
    if (!contents) return []
    const stdin = { contents, resolveDir: import.meta.dirname }
    const { outputFiles } = buildSync({
      stdin,
      bundle: true,
      minify: true,
      format: 'esm',
      platform: 'node',
      write: false,
    })
    return outputFiles.map((file) => ({ peer, bytes: file.contents }))
  })
  return (['minified', 'gzipped'] as const).flatMap((workload) =>
    bundles.map(({ peer, bytes }): Figure => {
      const median = (workload === 'gzipped' ? gzipSync(bytes) : bytes).length
      return { measure: 'size', workload, peer, unit: 'B', median }
    }),
  )
}
