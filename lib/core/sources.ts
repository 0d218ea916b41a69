// Supplies what the line left out, from the environment and then the configuration.

import type { Entered, Setting, Supplied, Supplier } from '../../combinators/engine/index.js'
import { messagesOf } from '../../combinators/errors/messages/catalogue.js'
import { type SourceMessages, sourceMessages } from '../../combinators/errors/messages/sources.js'
import { printable, quote } from '../../combinators/errors/text.js'
import { type LeafNode, mainName, NOTHING, type OptionNode } from '../../combinators/grammar/tree.js'
import { isMap, isScalar, readData } from '../../combinators/values/data.js'
import { asRead } from '../../combinators/values/eventually.js'
import { commandByKey, isNote, optionsByKey } from './config-names.js'
import { refuseKey } from './unknown-key.js'

/** Values keyed by long option names without the dashes, nested under command names. */
export type ConfigData = Readonly<Record<string, unknown>>

/** One of several configurations. */
export interface ConfigLayer {
  readonly data: ConfigData
  /** The file that it was read from. */
  readonly file?: string
  /** What messages call that file. */
  readonly shownAs?: string
}

/** Where values come from when the line does not give them. */
export interface Sources {
  /** Environment variables, such as `process.env`. An empty one counts as unset. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined
  /** Values keyed by long option names without the dashes, nested under command names. */
  readonly config?: Readonly<Record<string, unknown>> | undefined
  /** @internal Configurations to use instead of `config`, the nearest first. */
  readonly layers?: readonly ConfigLayer[] | undefined
}

/** A key of one configuration, as origins and messages name it. */
type Key = Omit<Extract<Setting, { source: 'config' }>, 'read' | 'source'>

// A file may have any number of them, and the engine shows only so many faults.
const MOST_UNKNOWN_KEYS = 21

const own = (map: unknown, key: string): unknown => (isMap(map) && Object.hasOwn(map, key) ? map[key] : undefined)

/** The values of a tuple that is written as one text: parted by spaces, unless one is in quotes. */
const wordsIn = (text: string): string[] =>
  [...text.matchAll(/"([^"]*)"(?!\S)|'([^']*)'(?!\S)|\S+/g)].map(([bare, double, single]) => double ?? single ?? bare)

/** A variable as the origin of a value. Its label is needed only for an error. */
class Variable {
  readonly source = 'env'
  constructor(
    readonly name: string,
    private readonly say: SourceMessages,
  ) {}

  get label(): string {
    return this.say.variable(this.name)
  }
}

function occurrenceFrom(node: LeafNode, text: string, setting: Variable): Supplied {
  const arity = node.kind === 'option' && node.arity
  const texts = arity === 'tuple' ? wordsIn(text) : arity === 'variadic' ? [text] : undefined
  return { text, setting, words: texts?.map((word) => ({ text: word, setting })) }
}

// Reading `process.env` is slow, so each variable is read once, and only where the line gives nothing.
function supplyFromEnv(entered: Entered, env: NonNullable<Sources['env']>, say: SourceMessages): void {
  for (const node of entered.lacking) {
    for (const name of node.env ?? NOTHING) {
      const value: unknown = env[name]
      if (
        value === undefined ||
        value === null ||
        value === '' ||
        (typeof value !== 'string' && !Object.hasOwn(env, name))
      )
        continue
      entered.offer(node, [occurrenceFrom(node, String(value), new Variable(name, say))])
      break
    }
  }
}

function supplied(data: unknown, key: Key, words?: Supplied[]): Supplied {
  return {
    text: data !== null && isScalar(data) ? String(data) : undefined,
    words,
    setting: {
      source: 'config',
      ...key,
      read: (type, messages, context) => asRead(readData(type, data, messages, { ...context, file: key.file })),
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

function supplyFromConfig(
  entered: Entered,
  { data, file, shownAs }: ConfigLayer,
  layer: number,
  say: SourceMessages,
): void {
  const { path, declared } = entered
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
  for (const [key, value] of Object.entries(section)) {
    const nodes = options.get(key)
    if (commandByKey(declared, key) && (!nodes || isMap(value))) continue
    if (!nodes && !isNote(key) && unknown++ < MOST_UNKNOWN_KEYS) refuseKey(entered, section, key, place, say)
    if (!nodes || value === null || value === undefined) continue
    const name = [...path, key].join('.')
    for (const node of nodes) {
      const twin = keyByOption.get(node)
      keyByOption.set(node, key)
      if (twin) {
        const message = say.sameOption(quote(name), place, quote(twin))
        entered.refuse({ kind: 'conflict', name: mainName(node), names: [mainName(node)], message })
      }
      offerData(entered, node, value, { name, label: say.key(quote(name), place), file, layer })
    }
  }
}

/** The sources as the engine asks them. Nothing is read for a command that was not chosen. */
export function supplierOf(sources: Sources): Supplier | undefined {
  const { env, config, layers = config && [{ data: config }] } = sources
  if (!env && !layers) return undefined
  return (entered) => {
    const say = messagesOf(sourceMessages, entered.messages?.sources)
    if (env) supplyFromEnv(entered, env, say)
    layers?.forEach((layer, at) => void supplyFromConfig(entered, layer, at, say))
  }
}
