// What the commonest types need only for an unusual text. In Node, each file is loaded at its first call.
export { suggest } from '../errors/suggest.js'
export { readBigint, readInteger, readNumber } from './notations.js'
export { textsOf } from './texts.js'
