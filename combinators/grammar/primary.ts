// What a git-style subcommand takes from its primary.

import { rejectGrammar } from '../errors/errors.js'
import { type GrammarNode, itemsOf, labelOfKey, mapItems, type ProgramNode } from './tree.js'

type Step = { command: string }

/** A primary's result without the keys that hold its commands. */
export type OptionsOf<P> = { [K in keyof P as NonNullable<P[K]> extends Step | Step[] ? never : K]: P[K] }

/** The subcommand's object with the primary's options added under their own keys. */
export function inheritOptions({ name, body, stages }: ProgramNode, own: GrammarNode): GrammarNode {
  if (body.kind !== 'object' || own.kind !== 'object' || stages.length + body.stages.length + own.stages.length > 0) {
    rejectGrammar(`Give '${name}' and its subcommand each a plain object(), so that their keys can be joined.`)
  }
  const keys: (string | undefined)[] = []
  const members: GrammarNode[] = []
  body.members.forEach((member, at) => {
    const key = body.keys[at]
    const items = itemsOf(member)
    if (items.some(({ kind }) => kind === 'command')) return
    if (items.some(({ kind }) => kind !== 'option'))
      rejectGrammar(`A primary has only options and commands; move ${labelOfKey(member)}.`)
    if (key !== undefined && own.keys.includes(key))
      rejectGrammar(`The key '${key}' is inherited from '${name}'; rename the subcommand's.`)
    keys.push(key)
    members.push(
      mapItems(member, (item) => ({
        ...item,
        notes: { ...item.notes, group: 'Inherited options', isInherited: true },
      })),
    )
  })
  const constraints = body.constraints.filter((constraint) => constraint.keys.every((key) => keys.includes(key)))
  return {
    ...own,
    keys: [...keys, ...own.keys],
    members: [...members, ...own.members],
    constraints: [...constraints, ...own.constraints],
  }
}
