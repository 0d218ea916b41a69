export { rejectNotation } from './notation.js'
