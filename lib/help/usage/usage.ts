// The usage line of one page.
import type { CommandNode, GrammarNode, ProgramNode } from '../../../combinators/grammar/tree.js'
import type { Texts } from '../texts.js'
import { visibleItemsOf, visibleLeavesOf } from '../walk.js'
import { Derivation } from './derive.js'
import { EMPTY } from './shapes.js'
import { type HelpDefinition, Writer } from './writer.js'

/** Writes the page's usage line and parts of it, all with the same names. */
export interface Usage {
  /** The whole line, in the pieces between which it may wrap. */
  line(): string[]
  /** Members of an ordered part, one after another. */
  inTurn(members: readonly GrammarNode[]): string
  /** The name of a part, if what has been written calls it by one. */
  termOf(node: GrammarNode): string | undefined
  /** The definitions of the names in all that has been written. */
  definitions(): HelpDefinition[]
}

const hasCommands = (body: GrammarNode): boolean => visibleItemsOf(body).some(({ kind }) => kind === 'command')

/** The usage of the last of these commands, or of the program if there is none. */
export function usageOf(program: ProgramNode, commands: readonly CommandNode[], texts: Texts): Usage {
  const bodies = [program.body, ...commands.map(({ body }) => body)]
  const command = commands.at(-1)
  const body = command?.body ?? program.body
  const derivation = new Derivation(bodies, texts)
  const { make } = derivation
  const path = commands.flatMap((each, at) => [
    derivation.leadingShapeOf(bodies[at] ?? body),
    ...((each === command && each.form?.split(' ')) || [each.name]).map((word) => make.word(word)),
  ])
  const onlyBuiltins = !command && hasCommands(program) && !hasCommands(body)
  const shapes = [
    ...path,
    command?.form ? EMPTY : derivation.shapeOf(body, false),
    onlyBuiltins ? make.optional(derivation.anyCommand) : EMPTY,
  ]
  const positionals = bodies.flatMap(visibleLeavesOf).flatMap((leaf) => (leaf.kind === 'option' ? [] : leaf.name))
  const writer = new Writer(shapes, derivation.names, positionals, texts.help)
  return {
    line: () => [program.name, ...shapes.flatMap((shape) => writer.write(shape))],
    inTurn: (members) => members.flatMap((member) => writer.write(derivation.shapeOf(member, true))).join(' '),
    termOf: (node) => writer.termOf(derivation.whenGiven(node, true)),
    definitions: () => writer.definitions(),
  }
}
