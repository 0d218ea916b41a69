import arg from 'arg'
import { type CommandSpec, optionsOf, type Peer } from '../model.js'
import { finisher, type KeyOf, type Reader, type Received } from './support/by-hand.js'
import { parserOf, refusing } from './support/common.js'

const TYPES = { flag: Boolean, string: String, integer: Number, many: [String] as [StringConstructor] }

const keyOf: KeyOf = ({ long }) => `--${long}`

function readerFor(spec: CommandSpec): Reader {
  const declared: arg.Spec = {}
  for (const { long, short, kind } of optionsOf(spec)) {
    declared[`--${long}`] = TYPES[kind]
    if (short) declared[`-${short}`] = `--${long}`
  }
  let rules: Received['rules']
  for (const { long } of spec.rules ?? []) declared[`--${long}`] = (value: string) => rules?.push([long, value])
  const finish = finisher(spec, keyOf, ['integers'])
  return refusing((argv) => {
    rules = spec.rules && []
    const result = arg(declared, { argv })
    return finish(result, result._, rules)
  })
}

export default { define: (grammar) => parserOf(grammar, readerFor, keyOf) } satisfies Peer
