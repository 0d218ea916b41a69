// Only re-exports: with code of its own, this file would pull all that it names into every start.
export { type Declared, declaredIn } from './declared.js'
export type { Line } from './model.js'
export { type Borrowing, borrowingsIn } from './questions/borrowed.js'
export {
  builtinsIn,
  givenFor,
  itemsUsed,
  pathIn,
  type Role,
  requestIn,
  rolesIn,
  type Typed,
  typedFor,
} from './questions/given.js'
export { type Next, type NextValue, nextAfter } from './questions/next.js'
export { originAt } from './questions/origins.js'
export { type Ask, concludeAsync, type Question } from './read/awaiting.js'
export { conclude, refuseAwaited } from './read/read.js'
export { scan, scanAsync } from './scan/lines.js'
export { secretsIn } from './secrets/secrets.js'
export type { Setting } from './setting.js'
export type { Entered, Supplied, Supplier } from './settle/supply.js'
export { loadCommands } from './whole-tree.js'
