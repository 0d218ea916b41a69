// The room for sequences, literals, repeated groups and recursion.
export { declareOrdered } from './part.js'
