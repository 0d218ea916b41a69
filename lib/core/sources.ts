// Supplies what the line left out, from the environment and then the configuration.
import type { Entered, Supplied, Supplier } from '../../combinators/engine/index.js'
import { suggest } from '../../combinators/errors/suggest.js'
import { printable, quote } from '../../combinators/errors/text.js'
import { isLong, type OptionNode } from '../../combinators/grammar/tree.js'
import { isMap, isScalar, readData } from '../../combinators/values/data.js'
import { asRead } from '../../combinators/values/eventually.js'

/** Where values come from when the line does not give them. */
export interface Sources {
  /** Environment variables, such as `process.env`. An empty one counts as unset. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined
  /** Values keyed by long option names without the dashes, nested under command names. */
  readonly config?: Readonly<Record<string, unknown>> | undefined
  /** @internal The file that `config` was read from, for messages. */
  readonly configFile?: string | undefined
}

const own = (map: unknown, key: string): unknown => (isMap(map) && Object.hasOwn(map, key) ? map[key] : undefined)

function supplyFromEnv(entered: Entered, env: Sources['env']): void {
  for (const node of entered.declared.leaves) {
    const text = node.env && own(env, node.env)
    if (!node.env || text === undefined || text === '') continue
    const word: Supplied = {
      text: String(text),
      setting: { source: 'env', name: node.env, label: `the variable ${node.env}` },
    }
    entered.offer(node, [node.kind === 'option' && node.arity === 'variadic' ? { ...word, words: [word] } : word])
  }
}

/** Offers the occurrences that configuration data stands for: an array is a repeat, or a variadic option's words. */
function offerData(entered: Entered, node: OptionNode, data: unknown, name: string, label: string): void {
  const supplied = (item: unknown): Supplied => ({
    text: item !== null && isScalar(item) ? String(item) : undefined,
    setting: { source: 'config', name, label, read: (type, messages) => asRead(readData(type, item, messages)) },
  })
  const each = (items: unknown): unknown[] => (Array.isArray(items) ? items : [items])
  const variadic = node.arity === 'variadic'
  // Where one occurrence is itself an array, a flat array is one occurrence.
  const isOne = (variadic || node.type.items) && each(data).length > 0 && !each(data).some(Array.isArray)
  const entries = node.type.kind.startsWith('pair') && isMap(data) ? Object.entries(data) : each(data)
  const occurrenceOf = (item: unknown): Supplied => ({
    ...supplied(item),
    words: variadic ? each(item).map(supplied) : undefined,
  })
  if (node.repeat && entries.length === 0) entered.offerNone(node, supplied(data).setting)
  else entered.offer(node, (node.repeat && !isOne ? entries : [data]).map(occurrenceOf))
}

function supplyFromConfig(entered: Entered, { config, configFile }: Sources): void {
  const { path } = entered
  const { options, commands, requests } = entered.declared
  const section = path.reduce(own, config)
  const place = configFile ? printable(configFile) : 'the configuration'
  const labelOf = (keys: readonly string[]): string => `${quote(keys.join('.'))} in ${place}`
  if (!isMap(section)) {
    if (section === undefined || section === null || entered.around[0]?.options.has(`--${path.at(-1)}`)) return
    const message = `Expected a map of options for ${path.length > 0 ? labelOf(path) : place}.`
    entered.refuse({ kind: 'invalid-value', source: 'config', expected: [], suggestions: [], message })
    return
  }
  const settable = (name: string): OptionNode[] =>
    options.get(name)?.filter((node) => node.names.includes(name) && !requests.has(node)) ?? []
  const keyByOption = new Map<OptionNode, string>()
  for (const [key, data] of Object.entries(section)) {
    const label = labelOf([...path, key])
    const nodes = settable(`--${key}`)
    const command = commands.get(key)
    if (command?.name === key && !requests.has(command) && (nodes.length === 0 || isMap(data))) continue
    if (nodes.length === 0) {
      const isShown = (name: string): boolean => isLong(name) && settable(name).some(({ notes }) => !notes.hidden)
      const known = [...options.keys()].filter(isShown).map((name) => name.slice(2))
      for (const { name, notes } of commands.values()) if (!notes.hidden) known.push(name)
      const suggestions = command ? [command.name] : suggest(key.replace(/^no-/, ''), known)
      entered.refuse({ kind: 'unknown-option', suggestions, message: `Unknown key ${label}.` })
    }
    for (const node of data === null || data === undefined ? [] : nodes) {
      const twin = keyByOption.get(node)
      keyByOption.set(node, key)
      if (twin)
        entered.refuse({
          kind: 'conflict',
          name: `--${key}`,
          names: [`--${key}`, `--${twin}`],
          message: `The key ${label} sets the same option as ${quote(twin)}.`,
        })
      offerData(entered, node, data, [...path, key].join('.'), `the key ${label}`)
    }
  }
}

/** The sources as the engine asks them. Nothing is read for a command that was not chosen. */
export function supplierOf(sources: Sources): Supplier | undefined {
  if (!sources.env && !sources.config) return undefined
  return (entered) => {
    if (sources.env) supplyFromEnv(entered, sources.env)
    if (sources.config) supplyFromConfig(entered, sources)
  }
}
