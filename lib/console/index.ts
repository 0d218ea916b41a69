export { pattern } from './pattern.js'
export { repl } from './repl.js'
export type { Session } from './settings.js'
