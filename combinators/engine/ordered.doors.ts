// The door of the room for sequences, repeated groups and recursion.
export { declareOrdered } from './ordered/index.js'
