import { parseArgs } from 'node:util'
import { type CommandSpec, optionsOf, type Peer } from '../model.js'
import { finisher, type Reader } from './support/by-hand.js'
import { longName, parserOf, refusing } from './support/common.js'

function readerFor(spec: CommandSpec): Reader {
  const options = Object.fromEntries(
    [...optionsOf(spec), ...(spec.rules ?? [])].map(({ long, short, kind }) => {
      const type = kind === 'flag' ? 'boolean' : 'string'
      return [long, { type, multiple: kind === 'many', ...(short && { short }) } as const]
    }),
  )
  const ruleNames = spec.rules?.map(longName)
  const finish = finisher(spec, longName, [])
  return refusing((args) => {
    if (!ruleNames) {
      const { values, positionals } = parseArgs({ args, options, allowPositionals: true })
      return finish(values, positionals)
    }
    const { values, positionals, tokens } = parseArgs({ args, options, allowPositionals: true, tokens: true })
    const rules = tokens.flatMap((token): [string, string][] =>
      token.kind === 'option' && ruleNames.includes(token.name) ? [[token.name, token.value ?? '']] : [],
    )
    return finish(values, positionals, rules)
  })
}

export default { define: (grammar) => parserOf(grammar, readerFor, longName) } satisfies Peer
