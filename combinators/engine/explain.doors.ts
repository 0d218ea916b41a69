// The door of the room that puts a line's faults into words.
export { errorFrom, errorOf, errorOfStop, notStrings, secretsIn, unfoldFaults } from './explain/index.js'
