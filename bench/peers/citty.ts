import { type ArgsDef, parseArgs } from 'citty'
import { type CommandSpec, optionsOf, type Peer } from '../model.js'
import { finisher, type Reader } from './support/by-hand.js'
import { longName, parserOf, refusing } from './support/common.js'

// Its own way to run commands is asynchronous and parses the line once for each level, so they are cut out by hand.
function readerFor(spec: CommandSpec): Reader {
  const declared: ArgsDef = {}
  for (const { long, short, kind } of optionsOf(spec)) {
    declared[long] = { type: kind === 'flag' ? 'boolean' : 'string', ...(short && { alias: short }) }
  }
  const finish = finisher(spec, longName, [])
  return refusing((argv) => {
    const result = parseArgs(argv, declared)
    return finish(result, result._)
  })
}

export default {
  lacks: ['repeated options', 'order across options', 'refusal of unknown options'],
  define: (grammar) => parserOf(grammar, readerFor, longName),
} satisfies Peer
