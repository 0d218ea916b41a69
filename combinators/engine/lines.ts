// Where a parse begins: the kernel, handed the doors of the rooms that it may open.
import { whenLoaded } from '../grammar/resolution.js'
import { type GrammarNode, NOTHING } from '../grammar/tree.js'
import { declaredInScope } from './compile/declared.doors.js'
import type { Declared } from './compile/declared.js'
import { scopeOf } from './compile/scopes.js'
import { declareOrdered, readHelpCommand, readUndeclared, refuseMisdealt } from './reading.doors.js'
import { newMemory } from './records/calls.js'
import type { Call, Doors, Line, Memory, OtherSources } from './records/reading.js'
import type { Scope } from './records/scope.js'
import { newReading, scanTokens } from './scan/scan.js'

const DOORS: Doors = { declareOrdered, readHelpCommand, readUndeclared, refuseMisdealt }

/** The scope of a root, or of the body at a path of commands. Throws a `GrammarError` that names the path. */
export const scopeAt = (node: GrammarNode, path: readonly string[] = NOTHING): Scope => scopeOf(node, path, DOORS)

/** What that root or body declares. */
export const declaredIn = (node: GrammarNode, path?: readonly string[]): Declared =>
  declaredInScope(scopeAt(node, path))

/** Reads the tokens without converting any. Throws only `GrammarError`. */
export const scan = (node: GrammarNode, argv: readonly string[], sources?: OtherSources): Line =>
  scanTokens(newReading(scopeAt(node), argv), sources)

const settlingIn = (call: Call | undefined): Promise<void>[] =>
  call ? [...(call.settling ? [call.settling] : []), ...settlingIn(call.previous)] : []

/** The same, scanning again after each lazy grammar has loaded, and after each verdict that it had to guess has come. */
export async function scanAsync(node: GrammarNode, argv: readonly string[], sources?: OtherSources): Promise<Line> {
  const verdicts: Memory['verdicts'] = []
  for (;;) {
    const reading = await whenLoaded(() => scanTokens(newReading(scopeAt(node), argv, newMemory(verdicts)), sources))
    if (!reading.memory?.isProvisional) return reading
    await Promise.all(verdicts.flatMap(settlingIn))
  }
}
