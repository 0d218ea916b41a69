import arg from 'arg'
import type { Peer } from '../model.js'
import { flatMeaning, refusing } from './support/common.js'

const TYPES = { flag: Boolean, string: String, integer: Number, many: [String] as [StringConstructor] }

export default {
  features: ['refusing'],
  define({ options }) {
    const spec: arg.Spec = {}
    for (const { long, short, kind } of options) {
      spec[`--${long}`] = TYPES[kind]
      if (short) spec[`-${short}`] = `--${long}`
    }
    return { parse: refusing((argv) => arg(spec, { argv })), meaning: flatMeaning(options, '--') }
  },
} satisfies Peer
