// What a git-style subcommand takes from its primary.

import { rejectGrammar } from '../errors/errors.js'
import {
  type GrammarNode,
  type ItemNode,
  itemsOf,
  keysOf,
  labelOfKey,
  mapItems,
  type ObjectNode,
  type ProgramNode,
} from './tree.js'

type Step = { command: string }

/** A primary's result without the keys that hold its commands. */
export type OptionsOf<P> = { [K in keyof P as NonNullable<P[K]> extends Step | Step[] ? never : K]: P[K] }

const asInherited = <Item extends ItemNode>(item: Item): Item => ({
  ...item,
  notes: { ...item.notes, isInherited: true },
})

/** The object without the members that hold commands. */
function optionsOf(body: ObjectNode): ObjectNode {
  const kept = body.members.flatMap((member, at): { key: string | undefined; member: GrammarNode }[] => {
    const [key, items] = [body.keys[at], itemsOf(member)]
    if (key === undefined && member.kind === 'object' && member.stages.length === 0)
      return [{ key, member: optionsOf(member) }]
    const hasCommands = items.some(({ kind }) => kind === 'command')
    if (hasCommands && (key !== undefined || items.every(({ kind }) => kind === 'command'))) return []
    if (items.some(({ kind }) => kind !== 'option'))
      rejectGrammar(`A primary has only options and commands, each under a key; move ${labelOfKey(member)}.`)
    return [{ key, member: mapItems(member, asInherited) }]
  })
  const keys = kept.map(({ key }) => key)
  const constraints = body.constraints.filter((constraint) => constraint.keys.every((key) => keys.includes(key)))
  return { ...body, keys, members: kept.map(({ member }) => member), constraints }
}

/** The subcommand's object with the primary's options added under their own keys. */
export function inheritOptions({ name, body, stages }: ProgramNode, own: GrammarNode): GrammarNode {
  if (body.kind !== 'object' || own.kind !== 'object' || stages.length + body.stages.length + own.stages.length > 0) {
    rejectGrammar(`Give '${name}' and its subcommand each a plain object(), so that their keys can be joined.`)
  }
  const options = optionsOf(body)
  const taken = keysOf(options)?.find((key) => keysOf(own)?.includes(key))
  if (taken !== undefined) rejectGrammar(`The key '${taken}' is inherited from '${name}'; rename the subcommand's.`)
  return {
    ...own,
    keys: [...options.keys, ...own.keys],
    members: [...options.members, ...own.members],
    constraints: [...options.constraints, ...own.constraints],
  }
}
