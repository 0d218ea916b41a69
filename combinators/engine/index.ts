import type { GrammarNode } from '../grammar/tree.js'
import type { Line } from './model.js'
import { scanAwaiting, scanTokens } from './scan/scan.js'

export { type Declared, declaredIn } from './declared.js'
export type { Line, Setting } from './model.js'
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
export { secretsIn } from './secrets.js'
export type { Entered, Supplied, Supplier } from './settle/supply.js'
export { loadCommands } from './whole-tree.js'

/** Reads the tokens without converting any. Throws only `GrammarError`. */
export const scan: (node: GrammarNode, argv: readonly string[]) => Line = scanTokens

/** The same, loading the lazy grammars that the line enters. */
export const scanAsync: (node: GrammarNode, argv: readonly string[]) => Promise<Line> = scanAwaiting
