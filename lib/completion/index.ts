export type { Candidate } from '../../combinators/grammar/types.js'
export { complete } from './complete.js'
export { completionScript } from './scripts.js'
