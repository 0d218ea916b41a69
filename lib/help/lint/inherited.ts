// Finds options that a command declares although it already inherits them.
import { quote } from '../../../combinators/errors/text.js'
import { resolved } from '../../../combinators/grammar/resolution.js'
import {
  type CommandNode,
  dropsOption,
  type GrammarNode,
  isLong,
  isOrdered,
  itemsOf,
  mainName,
  namesOf,
  type OptionNode,
} from '../../../combinators/grammar/tree.js'

const optionsIn = (node: GrammarNode): OptionNode[] => itemsOf(node).filter((item) => item.kind === 'option')

/** The commands of a body, each with the options that it inherits. Those of a rival alternative are not among them. */
export function commandsWithInherited(node: GrammarNode, outer: readonly OptionNode[]): [CommandNode, OptionNode[]][] {
  if (node.kind === 'command') return [[node, outer.filter((option) => !dropsOption(node, option))]]
  if (node.kind === 'lazy') return commandsWithInherited(resolved(node), outer)
  if (!('members' in node) || isOrdered(node)) return []
  const handedDown =
    node.kind === 'object' ? node.members.map((member) => optionsIn(member).filter(({ local }) => !local)) : []
  return node.members.flatMap((member, at) =>
    commandsWithInherited(member, [...outer, ...handedDown.filter((_, other) => other !== at).flat()]),
  )
}

/** The name by which two options are the same. `-p, --port` may take the letter of `-p, --profile` on purpose. */
function sharedName(one: OptionNode, other: OptionNode): string | undefined {
  const shared = namesOf(one).filter((name) => namesOf(other).includes(name))
  return shared.find(isLong) ?? (isLong(mainName(one)) && isLong(mainName(other)) ? undefined : shared[0])
}

/** A message for each option of the body that hides one which it inherits. */
export function redeclared(body: GrammarNode, inherited: readonly OptionNode[], path: readonly string[]): string[] {
  return optionsIn(body).flatMap((option) => {
    const name = inherited.map((outer) => sharedName(option, outer)).find(Boolean)
    if (!name) return []
    return [
      `${name} is declared again in ${quote(path.join(' '))}, so ${quote(`${path.at(-1)} ${name}`)} does not set the outer one. ` +
        `Remove this one, since commands inherit options, or mark the outer one .local().`,
    ]
  })
}
