export type { Candidate } from '../../combinators/grammar.js'
export { complete } from './complete.js'
export { completionScript } from './scripts.js'
