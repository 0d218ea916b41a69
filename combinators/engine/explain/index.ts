// The room that turns a line's faults, which are plain data, into a `ParseError`.
export { errorFrom, errorOf, errorOfStop, notStrings } from './error.js'
export { unfoldFaults } from './failed-alternatives.js'
export { secretsIn } from './secrets.js'
