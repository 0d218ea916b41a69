// Turns YAML's nodes into data. The package's own `toJS` drops tags, loses the text of scalars, and refuses an
// anchor for being used often rather than for what it adds up to.
import { type Alias, isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap } from 'yaml'
import { isMap as isDataMap, isDate, Written } from '../../../combinators/values/written.js'
import { type DataFile, MAX_DEPTH, mostValues } from './data-file.js'
import { type Brackets, hasSlashComment } from './slash-comments.js'

const STANDARD = 'tag:yaml.org,2002:'
const HONOURED = ['str', 'int', 'float', 'bool', 'null', 'map', 'seq', 'merge', 'timestamp']
const UNSUPPORTED = ['omap', 'set', 'pairs', 'binary']

type Pair = YAMLMap.Parsed['items'][number]

/** What an anchor stands for. Its aliases share the data, but each counts towards the limits in full. */
interface Anchored {
  readonly node: ParsedNode
  readonly data: unknown
  readonly size: number
  readonly height: number
}

/** Why a tag, as it was written, is refused. Any but a standard one may be a secret that starts with `!`. */
export const tagFault = (file: DataFile, tag: string): string =>
  file.say.unsupportedTag(
    [...HONOURED, ...UNSUPPORTED].some((name) => tag === `!!${name}`) ? `'${tag}'` : file.shown(tag),
  )

function scalarData({ value, source }: Scalar.Parsed): unknown {
  // YAML 1.1 has notations that a command line has not, or reads otherwise: `0755`, `1:30`, `y`.
  if (typeof value === 'bigint') return new Written(source, Number(value), undefined, String(value))
  if (typeof value === 'boolean') return new Written(source, value, undefined, String(value))
  if (typeof value === 'number') {
    return new Written(source, value, undefined, source.includes(':') ? String(value) : source.replaceAll('_', ''))
  }
  if (isDate(value)) return new Written(source, source, value)
  return typeof value === 'symbol' ? source : value
}

/** The conversion of one document. */
export class YamlData {
  /** The node that each alias stands for. */
  readonly targets: Map<Alias, ParsedNode> = new Map()
  /** `undefined` while the anchor's own value is being read. */
  readonly #anchors = new Map<string, Anchored | undefined>()
  readonly #indexes = new Map<YAMLMap.Parsed, ReadonlyMap<string, Pair>>()
  readonly #emptySecrets: ParsedNode[] = []
  readonly #most = mostValues()
  #size = 0
  #deepest = 0

  constructor(readonly file: DataFile) {}

  /** The data of the whole document. */
  ofDocument(root: ParsedNode | null): unknown {
    const data = this.#of(root, 0)
    const used = new Set(this.targets.values())
    // `token: &abc` is a secret that lacks its quotes, not an anchor for nothing that nothing uses.
    const lost = this.#emptySecrets.find((node) => !used.has(node))
    if (lost) this.file.refuse(lost.range[0], this.file.say.emptyAnchor(this.file.shown(lost.anchor ?? '')))
    return data
  }

  /** A map's own entry under this key. */
  pairIn(map: YAMLMap.Parsed, key: string): Pair | undefined {
    const index = this.#indexes.get(map) ?? new Map(map.items.map((pair) => [this.#keyOf(pair.key), pair]))
    this.#indexes.set(map, index)
    return index.get(key)
  }

  /** A key as text, so that `1.0` and `true` stay as they were written. */
  #keyOf(key: ParsedNode | null): string {
    const node = isAlias(key) ? this.targets.get(key) : key
    return isScalar(node) ? node.source : this.file.text.slice(node?.range[0] ?? 0, node?.range[1] ?? 0)
  }

  #of(node: ParsedNode | null, depth: number, brackets?: Brackets): unknown {
    if (!node) return null
    if (isAlias(node)) return this.#ofAlias(node, depth)
    if (!node.anchor) return this.#ofValue(node, depth, brackets)
    const [size, deepest] = [this.#size, this.#deepest]
    this.#anchors.set(node.anchor, undefined)
    this.#deepest = depth
    const data = this.#ofValue(node, depth, brackets)
    // An anchor of the same name inside this one comes later, and so prevails.
    if (!this.#anchors.get(node.anchor)) {
      this.#anchors.set(node.anchor, { node, data, size: this.#size - size, height: this.#deepest - depth })
    }
    this.#deepest = Math.max(this.#deepest, deepest)
    return data
  }

  #ofAlias(alias: Alias.Parsed, depth: number): unknown {
    const { file } = this
    const anchored = this.#anchors.get(alias.source)
    if (!anchored) {
      const reason = this.#anchors.has(alias.source) ? file.say.circularAlias : file.say.unknownAnchor
      return file.refuse(alias.range[0], reason(file.shown(alias.source)))
    }
    this.targets.set(alias, anchored.node)
    this.#count(alias, anchored.size, depth + anchored.height)
    return anchored.data
  }

  #ofValue(node: Exclude<ParsedNode, Alias>, depth: number, brackets?: Brackets): unknown {
    const { file } = this
    const tag = node.tag?.replace(STANDARD, '!!')
    if (tag && tag !== '!' && !HONOURED.some((name) => tag === `!!${name}`))
      file.refuse(node.range[0], tagFault(file, tag))
    if (isScalar(node)) {
      // A long text counts as several values, or aliases could multiply it without limit.
      this.#count(node, 1 + (node.source.length >> 8), depth)
      if (brackets && node.type === 'PLAIN' && hasSlashComment(file.text, node.range, brackets)) {
        file.refuse(node.range[0], file.say.slashComment)
      }
      return scalarData(node)
    }
    this.#count(node, 1, depth + 1)
    const inside = node.flow ? { end: node.range[1], areWholeFile: brackets?.areWholeFile ?? depth === 0 } : undefined
    if (isMap(node)) return this.#ofMap(node, depth + 1, inside)
    return node.items.map((item) => this.#of(item, depth + 1, inside))
  }

  #ofMap({ items }: YAMLMap.Parsed, depth: number, brackets?: Brackets): unknown {
    const entries = new Map<string, unknown>()
    const written = new Set<string>()
    for (const { key, value } of items) {
      this.#of(key, depth, brackets)
      const name = this.#keyOf(key)
      if (written.has(name)) this.file.refuseRepeatedKey(key.range[0], name)
      written.add(name)
      const data = this.#of(value, depth, brackets)
      if (value?.anchor && isBlank(value) && this.file.telling.isSecretKey(name)) this.#emptySecrets.push(value)
      if (!isMergeKey(key)) entries.set(name, data)
      else this.#merge(entries, data, key)
    }
    return Object.fromEntries(entries)
  }

  #merge(entries: Map<string, unknown>, data: unknown, key: ParsedNode): void {
    for (const map of Array.isArray(data) ? data : [data]) {
      if (!isDataMap(map)) this.file.refuse(key.range[0], this.file.say.mergeNeedsMap)
      for (const [name, item] of Object.entries(map)) if (!entries.has(name)) entries.set(name, item)
    }
  }

  #count(node: ParsedNode, size: number, depth: number): void {
    this.#size += size
    this.#deepest = Math.max(this.#deepest, depth)
    if (this.#size > this.#most) this.file.refuseSize(this.file.say.tooManyValues(this.#most))
    if (depth > MAX_DEPTH) this.file.refuse(node.range[0], this.file.say.nestedPastLimit(MAX_DEPTH))
  }
}

const isBlank = (node: ParsedNode): boolean => isScalar(node) && node.type === 'PLAIN' && node.source === ''

/** Whether the key is `<<`, which merges other maps into its own. */
const isMergeKey = (key: unknown): boolean => isScalar(key) && typeof key.value === 'symbol'
