import mri from 'mri'
import type { Peer } from '../model.js'
import { flatMeaning } from './support/common.js'

export default {
  features: [],
  define: ({ options }) => ({ parse: (argv) => mri(argv), meaning: flatMeaning(options) }),
} satisfies Peer
