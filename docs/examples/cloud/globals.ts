// The options of the whole program. They have a file of their own, so that a command can import them without main.ts.
import { flag } from 'argweave'

export const verbose = flag('-v, --verbose').describe('Say more')
