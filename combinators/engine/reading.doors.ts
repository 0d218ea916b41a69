// The doors of the rooms that read tokens.
export { declareOrdered } from './ordered/index.js'
export { readHelpCommand, readUndeclared } from './undeclared/index.js'
