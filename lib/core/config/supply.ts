// Offers the values of a configuration to the options that its keys name.
import type { Entered, Setting, Supplied } from '../../../combinators/engine/index.js'
import { messagesOf } from '../../../combinators/errors/messages/catalogue.js'
import { keyMessages } from '../../../combinators/errors/messages/keys.js'
import { printable, quote } from '../../../combinators/errors/text.js'
import { mainName, type OptionNode } from '../../../combinators/grammar/tree.js'
import { readData } from '../../../combinators/values/data.js'
import { asRead } from '../../../combinators/values/eventually.js'
import { textsOf } from '../../../combinators/values/value-type.js'
import { isMap, isScalar } from '../../../combinators/values/written.js'
import { isNote, optionsByKey } from '../config-names.js'
import { wordsIn } from '../tuple-words.js'
import { entriesOf, isTakenAround } from './entries.js'
import type { ConfigLayer } from './layer.js'
import { refuseKey } from './unknown-key.js'

/** A key of one configuration, as origins and messages name it. */
type Key = Omit<Extract<Setting, { source: 'config' }>, 'read' | 'source'>

// A file may have any number of them, and the engine shows only so many faults.
const MOST_UNKNOWN_KEYS = 21

const own = (map: unknown, key: string): unknown => (isMap(map) && Object.hasOwn(map, key) ? map[key] : undefined)

function supplied(data: unknown, key: Key, words?: Supplied[]): Supplied {
  return {
    text: data !== null && isScalar(data) ? String(data) : undefined,
    words,
    setting: {
      source: 'config',
      ...key,
      read: (type, messages, context) =>
        asRead(readData(type, data, textsOf(messages), { ...context, file: key.file })),
    },
  }
}

const each = (data: unknown): unknown[] => (Array.isArray(data) ? data : [data])

/** The data of each word of one occurrence, for an option that takes several. */
function wordsOf({ arity }: OptionNode, data: unknown): unknown[] | undefined {
  if (arity === 'tuple' && typeof data === 'string') return wordsIn(data)
  return arity === 'tuple' || arity === 'variadic' ? each(data) : undefined
}

/** The data of each occurrence of a repeated option. Where one is itself an array, a flat array is one. */
function occurrencesOf({ arity, type }: OptionNode, data: unknown): unknown[] {
  if (type.kind.startsWith('pair') && isMap(data)) return Object.entries(data)
  const items = each(data)
  if (arity === 'tuple') return items.every(Array.isArray) ? items : [data]
  return (arity === 'variadic' || type.items) && items.length > 0 && !items.some(Array.isArray) ? [data] : items
}

function offerData(entered: Entered, node: OptionNode, data: unknown, key: Key): void {
  const occurrences = node.repeat ? occurrencesOf(node, data) : [data]
  const offered = (item: unknown): Supplied =>
    supplied(
      item,
      key,
      wordsOf(node, item)?.map((word) => supplied(word, key)),
    )
  if (occurrences.length === 0) entered.offerNone(node, supplied(data, key).setting)
  else entered.offer(node, occurrences.map(offered))
}

/** Supplies a command from its section of one configuration. `layer` is 0 for the one that overrules the others. */
export function supplyFromConfig(entered: Entered, { data, file, shownAs }: ConfigLayer, layer: number): void {
  const { path, declared, messages } = entered
  const say = messagesOf(keyMessages, messages?.sources)
  const section = path.reduce(own, data)
  const place = shownAs === undefined ? say.theConfiguration : printable(shownAs)
  if (!isMap(section)) {
    const outer = entered.around[0]
    if (section === undefined || section === null || (outer && optionsByKey(outer).has(path.at(-1) ?? ''))) return
    const message = say.sectionNotMap(path.length > 0 ? quote(path.join('.')) : undefined, place)
    entered.refuse({ kind: 'invalid-value', source: 'config', expected: [], suggestions: [], message })
    return
  }
  const options = optionsByKey(declared)
  const keyByOption = new Map<OptionNode, string>()
  let unknown = 0
  for (const entry of entriesOf(section, declared)) {
    const { key, value } = entry
    const nodes = options.get(key)
    const isUnknown = !nodes && !isNote(key) && !isTakenAround(key, entered)
    if (isUnknown && unknown++ < MOST_UNKNOWN_KEYS) refuseKey(entered, entry, place, say)
    if (!nodes || value === null || value === undefined) continue
    const name = [...path, key].join('.')
    for (const node of nodes) {
      const twin = keyByOption.get(node)
      keyByOption.set(node, key)
      if (twin) {
        const message =
          twin === key ? say.setTwice(quote(name), place) : say.sameOption(quote(name), place, quote(twin))
        entered.refuse({ kind: 'conflict', name: mainName(node), names: [mainName(node)], message })
      }
      offerData(entered, node, value, { name, label: say.key(quote(name), place), file, layer })
    }
  }
}
