// What each token of a line was read as.
import type { GrammarNode, LeafNode } from '../../grammar/tree.js'
import { framesWithin, occurrencesIn } from '../records/frames.js'
import { type Line, readingOf } from '../records/reading.js'
import { settled } from '../settle/settle.js'

/** What a token was read as. */
export interface TokenRole {
  /** A `value` is an option's, in a token of its own; a `word` is a positional's. */
  readonly kind: 'command' | 'option' | 'value' | 'word' | 'literal'
  /** What took it: several nodes in a cluster, or where alternatives share it. */
  readonly nodes: readonly GrammarNode[]
  /** The options and positionals among them whose value it holds. */
  readonly holders: readonly LeafNode[]
  /** The character at which that value starts. */
  readonly valueFrom: number | undefined
}

/** The role of each token; none for `--`, a request for help and a token that fits nowhere. It settles the line. */
export function rolesIn(line: Line): (TokenRole | undefined)[] {
  const { root, argv } = settled(readingOf(line))
  const roles = new Array<TokenRole | undefined>(argv.length).fill(undefined)
  function note(index: number, kind: TokenRole['kind'], node: GrammarNode, text?: string): void {
    const known = roles[index] ?? { kind, nodes: [], holders: [], valueFrom: undefined }
    const nodes = known.nodes.includes(node) ? known.nodes : [...known.nodes, node]
    const holds = text !== undefined && 'type' in node && !known.holders.includes(node)
    const value = holds && { holders: [...known.holders, node], valueFrom: (argv[index] ?? '').length - text.length }
    roles[index] = { ...known, nodes, ...value }
  }
  for (const { node, hit } of [...framesWithin(root)].flatMap((frame) => occurrencesIn(frame))) {
    if (hit.at < 0) continue
    if (hit.frame?.command) note(hit.at, 'command', hit.frame.command.node)
    else if (hit.name) note(hit.at, node.kind === 'literal' ? 'literal' : 'option', node)
    for (const { index, text } of hit.words ?? [hit])
      if (text !== undefined) note(index, hit.name ? 'value' : 'word', node, text)
  }
  return roles
}
