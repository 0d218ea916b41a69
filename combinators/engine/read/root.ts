// Reads the value of a whole line.
import { MAX_TOKENS } from '../../errors/errors.js'
import type { GrammarNode } from '../../grammar/tree.js'
import { OFF_THE_LINE } from '../records/faults.js'
import type { Fault, Reading } from '../records/reading.js'
import { settled } from '../settle/settle.js'
import { fillWith, type Supplier } from '../settle/supply.js'
import { readPart } from './read.js'

/** What a line is concluded with. */
export interface Conclusion {
  /** Gives values from other sources. It counts only if no question has needed the line's positionals yet. */
  readonly supplier?: Supplier | undefined
  /** One of the program's `builtins`, whose result is wanted instead of the grammar's. */
  readonly builtin?: GrammarNode | undefined
}

/** Settles the line, and gives what stops it before any value is read: a request, or a limit. */
export function stopBeforeValues(reading: Reading, { supplier }: Conclusion): Fault | undefined {
  const { mistakes, root } = reading
  if (mistakes?.request) return mistakes.request
  if (supplier) reading.fill = fillWith(supplier)
  settled(reading)
  if (reading.tokens > MAX_TOKENS) return { rank: OFF_THE_LINE, frame: root, cause: { kind: 'too-many-tokens' } }
  return mistakes?.isTooDeep ? { rank: OFF_THE_LINE, frame: root, cause: { kind: 'too-deep' } } : undefined
}

/** The value of a settled line, or `FAILED`. */
export function rootValueOf({ root }: Reading, { builtin }: Conclusion): unknown {
  const { part } = root.scope
  return readPart(root, (builtin && part.members.find(({ node }) => node === builtin)) || part)
}
