import yargsParser from 'yargs-parser'
import type { CommandSpec, Peer } from '../model.js'
import { finisher, type Reader } from './support/by-hand.js'
import { declarations, longName, namesOf, parserOf } from './support/common.js'

function readerFor(spec: CommandSpec): Reader {
  const settings = { ...declarations(spec), number: namesOf(spec, 'integer') }
  const finish = finisher(spec, longName, ['integers'])
  return (argv) => {
    const result = yargsParser(argv, settings)
    return finish(result, result._ as string[])
  }
}

export default {
  lacks: ['order across options', 'refusal of unknown options'],
  define: (grammar) => parserOf(grammar, readerFor, longName),
} satisfies Peer
