// Run in a process of its own: imports one peer, defines a grammar, reads one line, and prints how long that took.
import type { GrammarSpec, Peer } from '../model.js'

const { name, grammar, argv }: { name: string; grammar: GrammarSpec; argv: string[] } = JSON.parse(
  process.argv[2] ?? '',
)
const start = process.hrtime.bigint()
const peer: Peer = (await import(`../peers/${name}.js`)).default
const result = peer.start ? await peer.start(grammar, argv) : peer.define(grammar).parse(argv)
const ran = Number(process.hrtime.bigint() - start)
// Some libraries load what standard output needs as they are imported; the others pay for it here.
process.stdout.write('\n')
const printed = Number(process.hrtime.bigint() - start)
console.log(JSON.stringify({ ran, printed, meaning: peer.define(grammar).meaning(result as never) }))
