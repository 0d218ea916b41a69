// The scan as lib sees it, which gives a `Line` and takes none of the engine's own settings.
import type { GrammarNode } from '../../grammar/tree.js'
import type { Line } from '../model.js'
import { scanAwaiting, scanTokens } from './scan.js'

/** Reads the tokens without converting any. Throws only `GrammarError`. */
export const scan: (node: GrammarNode, argv: readonly string[]) => Line = scanTokens

/** The same, loading the lazy grammars that the line enters. */
export const scanAsync: (node: GrammarNode, argv: readonly string[]) => Promise<Line> = scanAwaiting
