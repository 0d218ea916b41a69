// The door of the room that waits for promises and answers. An `import()` would make bundlers wrap every module.
export { concludeWaiting } from './awaiting/index.js'
