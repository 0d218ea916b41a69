// Fills the slots that the line left empty, from the environment and then the configuration.
import { report, reportPlain } from '../../combinators/engine/fault-list.js'
import { copyHit, newHit, pathOf, record } from '../../combinators/engine/frames.js'
import type { Frame, Hit, HitOrigin } from '../../combinators/engine/model.js'
import { suggest } from '../../combinators/errors/suggest.js'
import { printable, quote } from '../../combinators/errors/text.js'
import { isLong, type LeafNode, mainName, type OptionNode } from '../../combinators/grammar/tree.js'
import { isMap, isScalar, readData } from '../../combinators/values/data.js'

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

function sourcedHit(node: LeafNode, text: string | undefined, origin: HitOrigin): Hit {
  const hit = newHit(node.kind === 'option' ? mainName(node) : '', -1, -1, text)
  hit.origin = origin
  return hit
}

function fillFromEnv(frame: Frame, env: Sources['env']): void {
  frame.scope.slots.forEach(({ node }, slot) => {
    if (!('env' in node) || !node.env || frame.slots[slot]) return
    const text = own(env, node.env)
    if (text === undefined || text === '') return
    const hit = sourcedHit(node, String(text), { source: 'env', name: node.env, label: `the variable ${node.env}` })
    if (node.kind === 'option' && node.arity === 'variadic') hit.words = [copyHit(hit)]
    frame.slots[slot] = hit
  })
}

/** The occurrences that configuration data stands for: an array is a repeat, or a variadic option's words. */
function configHits(node: OptionNode, data: unknown, name: string, label: string): Hit[] {
  const hitOf = (item: unknown): Hit =>
    sourcedHit(node, item !== null && isScalar(item) ? String(item) : undefined, {
      source: 'config',
      name,
      label,
      read: (type) => readData(type, item),
    })
  const each = (items: unknown): unknown[] => (Array.isArray(items) ? items : [items])
  const variadic = node.arity === 'variadic'
  // Where one occurrence is itself an array, a flat array is one occurrence.
  const isOne = (variadic || node.type.items) && each(data).length > 0 && !each(data).some(Array.isArray)
  const entries = node.type.kind.startsWith('pair') && isMap(data) ? Object.entries(data) : each(data)
  if (node.repeat && entries.length === 0) return [{ ...hitOf(data), mark: 'empty' }]
  return (node.repeat && !isOne ? entries : [data]).map((occurrence) => {
    const hit = hitOf(occurrence)
    if (variadic) hit.words = each(occurrence).map(hitOf)
    return hit
  })
}

function fillFromConfig(frame: Frame, { config, configFile }: Sources): void {
  const { options, commands, slots } = frame.scope
  const path = pathOf(frame)
  const section = path.reduce(own, config)
  const place = configFile ? printable(configFile) : 'the configuration'
  const labelOf = (keys: string[]): string => `${quote(keys.join('.'))} in ${place}`
  if (!isMap(section)) {
    const parent = frame.parent?.scope.options
    if (section === undefined || section === null || parent?.has(`--${path.at(-1)}`)) return
    const message = `Expected a map of options for ${path.length > 0 ? labelOf(path) : place}.`
    report(frame, -1, () => ({ kind: 'invalid-value', source: 'config', suggestions: [], message }))
    return
  }
  const keyBySlot = new Map<number, string>()
  for (const [key, data] of Object.entries(section)) {
    const label = labelOf([...path, key])
    const entry = options.get(`--${key}`)
    const isOption = entry && !entry.negated && entry.slots.length > 0
    const command = commands.get(key)
    if (command?.node.name === key && command.slots.length > 0 && (!isOption || isMap(data))) continue
    if (!isOption) {
      const known = [...options.values()].flatMap(({ name, negated, node, slots: { length } }) =>
        isLong(name) && !negated && length > 0 && !node.notes.hidden ? name.slice(2) : [],
      )
      for (const { node } of commands.values()) if (!node.notes.hidden) known.push(node.name)
      const suggestions = command ? [command.node.name] : suggest(key.replace(/^no-/, ''), known)
      report(frame, -1, () => ({ kind: 'unknown-option', suggestions, message: `Unknown key ${label}.` }))
    }
    for (const slot of isOption && data !== null && data !== undefined ? entry.slots : []) {
      const node = slots[slot]?.node
      const twin = keyBySlot.get(slot)
      keyBySlot.set(slot, key)
      if (twin) reportPlain(frame, -1, 'conflict', `The key ${label} sets the same option as ${quote(twin)}.`)
      if (frame.slots[slot] || node?.kind !== 'option') continue
      for (const hit of configHits(node, data, [...path, key].join('.'), `the key ${label}`)) record(frame, [slot], hit)
    }
  }
}

/** Makes the function that fills a frame. Commands that were not chosen have no frame, so nothing of theirs is read. */
export function fillFrom(sources: Sources): (frame: Frame) => void {
  return (frame) => {
    if (sources.env) fillFromEnv(frame, sources.env)
    if (sources.config) fillFromConfig(frame, sources)
  }
}
