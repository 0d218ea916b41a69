import { type Flags, typeFlag } from 'type-flag'
import { type CommandSpec, optionsOf, type Peer, REFUSED } from '../model.js'
import { finisher, type Reader, type Received } from './support/by-hand.js'
import { camelName, parserOf } from './support/common.js'

const TYPES = { flag: Boolean, string: String, integer: Number, many: [String] as const }

function readerFor(spec: CommandSpec, strict = false): Reader {
  const declared: Flags = {}
  for (const option of optionsOf(spec)) {
    declared[camelName(option)] = option.short ? { type: TYPES[option.kind], alias: option.short } : TYPES[option.kind]
  }
  let rules: Received['rules']
  for (const { long } of spec.rules ?? []) declared[long] = [(value: string) => rules?.push([long, value])]
  const finish = finisher(spec, camelName, ['integers'])
  return (argv) => {
    rules = spec.rules && []
    // It empties the array that it is given.
    const { flags, unknownFlags, _: words } = typeFlag(declared, argv.slice())
    return strict && Object.keys(unknownFlags).length > 0 ? REFUSED : finish(flags, words, rules)
  }
}

export default {
  define: (grammar) => parserOf(grammar, (spec) => readerFor(spec, grammar.strict), camelName),
} satisfies Peer
