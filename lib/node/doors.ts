// What is called synchronously, but not by a plain run. In Node, each file is loaded at its first call.
import * as exit from './exit.js'

export { invoke } from './invoke.js'
export { runMessagesOf } from './messages.js'
export { path } from './path.js'
export { optionsFor } from './setting-options.js'

/** What `parseOrExit` prints. */
export const openExit = (): typeof exit => exit
