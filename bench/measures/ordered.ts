// Ordered parts, beside argweave reading the same tokens as plain options and words, and beside Optique.
import { ok } from 'node:assert/strict'
import { type Grammar, isRight, parse } from 'argweave'
import { loadPeer, type PeerName } from '../catalog.js'
import { type Figure, progress } from '../figures.js'
import type { Line, Parser } from '../model.js'
import { ffmpeg, find, mv, UNORDERED } from '../peers/argweave-ordered.js'
import { WORKLOADS } from '../workloads/index.js'
import { ffmpegLines, findLines, mvLines } from '../workloads/ordered.js'
import { warmBatch } from './parsing.js'
import { type Batch, timeAll } from './sampling.js'

function unorderedBatch(grammar: Grammar<unknown>, lines: readonly Line[]): Batch {
  for (const { argv } of lines) ok(isRight(parse(grammar, argv)))
  return { count: lines.length, run: () => lines.findLast(({ argv }) => !parse(grammar, argv)) }
}

/** What Optique would need for a workload that it is not given. */
const LACKING: Readonly<Record<string, string>> = { find: 'no recursion', mv: 'no giving back' }

/** Warm parses of rsync's rules, ffmpeg's inputs, find's expressions and mv's words. */
export async function measureOrdered(peers: readonly PeerName[], milliseconds: number): Promise<Figure[]> {
  const rsync = WORKLOADS.rsync.make()
  const [argweave, optique] = [await loadPeer('argweave'), await loadPeer('optique')]
  const optiqueOrdered = await import('../peers/optique-ordered.js')
  const workloads: [keyof typeof UNORDERED, readonly Line[], ours: Parser, theirs?: Parser][] = [
    ['rsync', rsync.lines, argweave.define(rsync.grammar), optique.define(rsync.grammar)],
    ['ffmpeg', ffmpegLines(), ffmpeg(), optiqueOrdered.ffmpeg()],
    ['find', findLines(), find()],
    ['mv', mvLines(), mv()],
  ]
  return workloads.flatMap(([workload, lines, ours, theirs]) => {
    progress(`ordered: ${workload}`)
    const batches = new Map([
      ['argweave', warmBatch(ours, lines)],
      ['argweave, unordered', unorderedBatch(UNORDERED[workload], lines)],
    ])
    if (theirs && peers.includes('optique')) batches.set('optique', warmBatch(theirs, lines))
    const results = timeAll([...batches.values()], milliseconds)
    const rows = [...batches.keys()].map((peer, at) => ({ peer, ...results[at] }))
    const absent = !theirs && peers.includes('optique') ? [{ peer: 'optique', note: LACKING[workload] }] : []
    return [...rows, ...absent].map((row): Figure => ({ measure: 'ordered', workload, unit: 'ns', ...row }))
  })
}
