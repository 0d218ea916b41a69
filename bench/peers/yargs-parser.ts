import yargsParser from 'yargs-parser'
import type { Peer } from '../model.js'
import { declarations, flatMeaning, namesOf } from './support/common.js'

export default {
  features: [],
  define({ options }) {
    const settings = { ...declarations(options), number: namesOf(options, 'integer') }
    return { parse: (argv) => yargsParser(argv, settings), meaning: flatMeaning(options) }
  },
} satisfies Peer
