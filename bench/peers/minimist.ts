import minimist from 'minimist'
import { type CommandSpec, type Peer, REFUSED } from '../model.js'
import { finisher, type Reader } from './support/by-hand.js'
import { declarations, longName, namesOf, parserOf } from './support/common.js'

function readerFor(spec: CommandSpec, strict = false): Reader {
  let refused = false
  function unknown(token: string): boolean {
    refused ||= token[0] === '-'
    return true
  }
  // It has no way to declare a number, and would call one unknown.
  const settings = {
    ...declarations(spec),
    ...(strict && { string: namesOf(spec, 'string', 'many', 'integer'), unknown }),
  }
  const finish = finisher(spec, longName, strict ? [] : ['integers'])
  return (argv) => {
    refused = false
    const result = minimist(argv, settings)
    return refused ? REFUSED : finish(result, result._)
  }
}

export default {
  lacks: ['order across options'],
  define: (grammar) => parserOf(grammar, (spec) => readerFor(spec, grammar.strict), longName),
} satisfies Peer
