// The door of the room that puts a line's faults into words.
export { errorFrom, errorOf, errorOfStop, notStrings, unfoldFaults } from './explain/index.js'
