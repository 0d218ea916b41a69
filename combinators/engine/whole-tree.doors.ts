// The door of what compiles commands before any line enters them.
export { loadCommands, validateTree } from './whole-tree.js'
