// What is called synchronously, but not by a plain run. In Node, each file is loaded at its first call.
export { exitFor, exitOn, warnOfAll } from './exit.js'
export { invoke } from './invoke.js'
export { optionsFor } from './setting-options.js'
