// The help that `run` and `parseOrExit` print.
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import { layOut } from '../help/format-help.js'
import { pageOf } from '../help/page.js'
import { type Io, type Output, styleOf } from '../system/io.js'
import type { UsageSettings } from './settings.js'

/** What it takes to answer a line. */
export interface Answering {
  readonly node: ProgramNode
  readonly io: Io
  readonly settings: UsageSettings
}

/** The help of the command at this path, as wide and as coloured as suits the stream. */
export function helpFor({ node, io }: Answering, path: readonly string[], stream: Output, canColor = true): string {
  return layOut(pageOf(node, path), styleOf(stream, io.env, canColor && io.color), node.settings.messages)
}
