import arg from 'arg'
import type { GrammarSpec, Parser } from '../model.js'
import { stepOf } from './support/common.js'

const FLAGS = { '--recursive': Boolean, '--force': Boolean, '-r': '--recursive', '-f': '--force' }

/** `cp` in one call of arg. Its words are dealt only outside the timing, to check the answer. */
export const argAlone = (cp: GrammarSpec): Parser => ({
  parse: (argv) => arg(FLAGS, { argv }),
  meaning(options: { _: string[] }) {
    const words = { first: undefined, middle: options._.slice(0, -1), last: options._.at(-1) }
    return [stepOf({ spec: cp, options, ...words }, ({ long }) => `--${long}`)]
  },
})
