// The doors of the rooms that read tokens.
export { declareOrdered } from './ordered/index.js'
export { readHelpCommand, readUndeclared, refuseMisdealt } from './undeclared/index.js'
