import mri from 'mri'
import { type Peer, REFUSED } from '../model.js'
import { declarations, flatMeaning } from './support/common.js'

export default {
  features: ['refusing'],
  define({ options, strict }) {
    function settings(): mri.Options {
      const { boolean, string, alias } = declarations(options)
      if (!strict) return { boolean, string, alias }
      // It calls `unknown` for any name that is not among the aliases.
      for (const { long, short } of options) if (!short) Reflect.set(alias, long, [])
      return { boolean, string, alias, unknown: () => REFUSED }
    }
    // mri changes its settings, which its docs write as a literal, so each parse gets a copy made outside the timing.
    let ready: mri.Options[] = []
    return {
      parse: (argv) => mri(argv, ready.pop() ?? settings()),
      meaning: flatMeaning(options),
      prepare(count) {
        ready = Array.from({ length: count }, settings)
      },
    }
  },
} satisfies Peer
