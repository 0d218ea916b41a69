// What a line gave.

import type { CommandNode, GrammarNode, ItemNode, LeafNode, OptionNode } from '../../grammar/tree.js'
import { framesWithin, inOrder, pathOf } from '../frames.js'
import type { Hit } from '../model.js'
import { type Line, readingOf } from '../model.js'
import { occurrencesIn } from '../ordered/matches.js'
import { settled } from '../settle/settle.js'

/** Whether the line asks for help or the version. */
export const requestIn = (line: Line): 'help' | 'version' | undefined => readingOf(line).request?.kind

/** The commands in which the line ends, outermost first. */
export const pathIn = (line: Line): string[] => pathOf(readingOf(line).frame)

/** Those of the program's `builtins` that the line gives. */
export function builtinsIn(line: Line): (OptionNode | CommandNode)[] {
  const { program, root } = readingOf(line)
  const given = root.scope.part.members.filter(({ start, end }) => end > start && root.slots[start])
  return program?.builtins.filter((builtin) => given.some(({ node }) => node === builtin)) ?? []
}

/** One occurrence of an option, as it was typed. */
export interface Typed {
  /** The name that was used, spelt out. */
  readonly name: string
  readonly text: string | undefined
  /** All its texts, where it takes several. */
  readonly words?: readonly string[] | undefined
  /** Whether it lacks its value, or has one that it does not take. */
  readonly isBroken: boolean
}

function occurrencesOf(line: Line, option: OptionNode): Hit[] {
  const { slots, scope } = readingOf(line).root
  return inOrder(slots[scope.slotsByNode.get(option)?.[0] ?? -1])
}

const asTyped = ({ name, text, words, mark }: Hit): Typed => ({
  name,
  text,
  words: words?.map((word) => word.text ?? ''),
  isBroken: mark === 'broken',
})

/** What the line itself gives to an option of the root. No value is read for this. */
export const typedFor = (line: Line, option: OptionNode): Typed[] =>
  occurrencesOf(line, option)
    .filter(({ at }) => at >= 0)
    .map(asTyped)

/** The same for a concluded line, from any source. */
export const givenFor = (line: Line, option: OptionNode): Typed[] => occurrencesOf(line, option).map(asTyped)

/** The commands, options and positionals that a concluded line used, from any source. */
export function itemsUsed(line: Line): ItemNode[] {
  const used = new Set<ItemNode>()
  for (const frame of framesWithin(readingOf(line).root)) {
    if (frame.command) used.add(frame.command.node)
    for (const { node } of occurrencesIn(frame)) if ('type' in node || node.kind === 'literal') used.add(node)
  }
  return [...used]
}

/** What a token was read as. */
export interface Role {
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
export function rolesIn(line: Line): (Role | undefined)[] {
  const { root, argv } = settled(readingOf(line))
  const roles = new Array<Role | undefined>(argv.length).fill(undefined)
  function note(index: number, kind: Role['kind'], node: GrammarNode, text?: string): void {
    const known = roles[index] ?? { kind, nodes: [], holders: [], valueFrom: undefined }
    const nodes = known.nodes.includes(node) ? known.nodes : [...known.nodes, node]
    const holds = text !== undefined && 'type' in node && !known.holders.includes(node)
    const value = holds && { holders: [...known.holders, node], valueFrom: (argv[index] ?? '').length - text.length }
    roles[index] = { ...known, nodes, ...value }
  }
  for (const { node, hit } of [...framesWithin(root)].flatMap(occurrencesIn)) {
    if (hit.at < 0) continue
    if (hit.step?.command) note(hit.at, 'command', hit.step.command.node)
    else if (hit.name) note(hit.at, node.kind === 'literal' ? 'literal' : 'option', node)
    for (const { index, text } of hit.words ?? [hit])
      if (text !== undefined) note(index, hit.name ? 'value' : 'word', node, text)
  }
  return roles
}
