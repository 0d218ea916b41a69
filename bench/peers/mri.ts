import mri from 'mri'
import { type CommandSpec, optionsOf, type Peer, REFUSED } from '../model.js'
import { finisher, type Reader } from './support/by-hand.js'
import { declarations, longName, parserOf } from './support/common.js'

function settingsFor(spec: CommandSpec, strict = false): mri.Options {
  const { boolean, string, alias } = declarations(spec)
  if (!strict) return { boolean, string, alias }
  // It calls `unknown` for any name that is not among the aliases.
  for (const { long, short } of optionsOf(spec)) if (!short) Reflect.set(alias, long, [])
  return { boolean, string, alias, unknown: () => REFUSED }
}

export default {
  lacks: ['order across options'],
  define(grammar) {
    // mri changes its settings, which its docs write as a literal, so each parse gets a copy made outside the timing.
    const stocks: { spec: CommandSpec; ready: mri.Options[]; used: number }[] = []
    function readerFor(spec: CommandSpec): Reader {
      const stock = { spec, ready: [] as mri.Options[], used: 0 }
      stocks.push(stock)
      const finish = finisher(spec, longName, ['integers'])
      return (argv) => {
        stock.used++
        const result: mri.Argv | typeof REFUSED = mri(argv, stock.ready.pop() ?? settingsFor(spec, grammar.strict))
        return typeof result === 'string' ? REFUSED : finish(result, result._)
      }
    }
    function prepare(): void {
      for (const stock of stocks) {
        stock.ready = Array.from({ length: stock.used }, () => settingsFor(stock.spec, grammar.strict))
        stock.used = 0
      }
    }
    return { ...parserOf(grammar, readerFor, longName), prepare }
  },
} satisfies Peer
