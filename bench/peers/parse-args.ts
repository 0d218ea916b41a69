import { parseArgs } from 'node:util'
import { type Peer, REFUSED } from '../model.js'
import { refusing, stepOf } from './support/common.js'

export default {
  features: ['refusing'],
  define(grammar) {
    const options = Object.fromEntries(
      grammar.options.map(({ long, short, kind }) => {
        const type = kind === 'flag' ? 'boolean' : 'string'
        return [long, { type, multiple: kind === 'many', ...(short && { short }) } as const]
      }),
    )
    return {
      parse: refusing((args) => parseArgs({ args, options, allowPositionals: true })),
      meaning: (result: { values: Record<string, unknown>; positionals: string[] } | typeof REFUSED) =>
        result === REFUSED
          ? REFUSED
          : [stepOf('', grammar.options, ({ long }) => result.values[long], result.positionals)],
    }
  },
} satisfies Peer
