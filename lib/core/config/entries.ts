// The keys of a command's section. `{ auth: { user: 'a' } }` has the key `auth.user` where an option has that name.
import type { Declared, Entered } from '../../../combinators/engine/index.js'
import { type CommandNode, knownItemsOf, type OptionNode } from '../../../combinators/grammar/tree.js'
import { isMap } from '../../../combinators/values/written.js'
import { commandByKey, dottedKeysUnder, keysOf, optionsByKey } from '../config-names.js'
import type { ConfigData } from './layer.js'

/** A key that is meant for an option, with dots between the levels of a nested one. */
export interface Entry {
  readonly key: string
  readonly value: unknown
  /** All the entries of the section. */
  readonly siblings: readonly Entry[]
}

const takesMap = ({ type }: OptionNode): boolean => !!type.readData || type.form?.is === 'pair'

/** Whether the key names an option, or the start of a dotted one. */
const leadsToOption = (declared: Declared, key: string): boolean =>
  optionsByKey(declared).has(key) || dottedKeysUnder(declared, key).length > 0

const hasOwnKey = ({ body }: CommandNode, key: string): boolean =>
  knownItemsOf(body).some((item) =>
    item.kind === 'option' ? keysOf(item).includes(key) : item.kind === 'command' && item.name === key,
  )

/** The section's entries, without the sections of its commands. */
export function entriesOf(section: ConfigData, declared: Declared): Entry[] {
  const siblings: Entry[] = []
  function add(key: string, value: unknown): void {
    const nodes = optionsByKey(declared).get(key)
    const mayNest = (isMap(value) || (!nodes && (value ?? null) === null)) && !nodes?.some(takesMap)
    if (!mayNest || dottedKeysUnder(declared, key).length === 0) siblings.push({ key, value, siblings })
    else for (const [name, item] of Object.entries(value ?? {})) add(`${key}.${name}`, item)
  }
  for (const [key, value] of Object.entries(section)) {
    const command = commandByKey(declared, key)
    if (!command || (!isMap(value) && optionsByKey(declared).has(key))) add(key, value)
    // Beside a command `auth`, an option `--auth.user` gets the `user` of that section, unless the command has its own.
    else if (isMap(value) && dottedKeysUnder(declared, key).length > 0) {
      for (const [name, item] of Object.entries(value)) {
        if (leadsToOption(declared, `${key}.${name}`) && !hasOwnKey(command, name)) add(`${key}.${name}`, item)
      }
    }
  }
  return siblings
}

/** Whether a key of a command's section belongs to a dotted option of the command around it. */
export const isTakenAround = (key: string, { around: [outer], path }: Entered): boolean =>
  outer !== undefined && leadsToOption(outer, `${path.at(-1)}.${key}`)
