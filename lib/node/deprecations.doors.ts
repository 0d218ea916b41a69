// In Node, the wording is loaded only once something deprecated has been used.
export { deprecationWarning } from './deprecation-warning.js'
