import minimist from 'minimist'
import { type Peer, REFUSED } from '../model.js'
import { declarations, flatMeaning, namesOf } from './support/common.js'

export default {
  features: ['refusing'],
  define({ options, strict }) {
    const declared = declarations(options)
    if (!strict) return { parse: (argv: string[]) => minimist(argv, declared), meaning: flatMeaning(options) }
    let refused = false
    function unknown(token: string): boolean {
      refused ||= token[0] === '-'
      return true
    }
    // It has no way to declare a number, and would call one unknown.
    const settings = { ...declared, string: namesOf(options, 'string', 'many', 'integer'), unknown }
    function parse(argv: string[]): unknown {
      refused = false
      const result = minimist(argv, settings)
      return refused ? REFUSED : result
    }
    return { parse, meaning: flatMeaning(options) }
  },
} satisfies Peer
