// Reads YAML, for configuration and job files.
import type { Either } from 'fp-ts/lib/Either.js'
import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  type ParsedNode,
  parseDocument,
  type ScalarTag,
  type YAMLError,
} from 'yaml'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { lineAt } from '../../system/text-file.js'
import { DataFile, MAX_DEPTH, OPENLY, scaledToHeap, startsWithAssignment, type Telling } from './data-file.js'
import { tagFault, YamlData } from './yaml-data.js'

/** A YAML file that has been read. */
export interface Yaml {
  /** Keys are text. Numbers, booleans and dates are `Written`. Aliases share their data, so it must not be changed. */
  readonly data: unknown
  /** The line of the key or the item under these keys, or of as much of the way to it as exists. */
  lineOf(keys: readonly string[]): number
  /** The scalar under these keys as it is written, with its quotes or its header, and the offset and line of its start. */
  sourceOf(
    keys: readonly string[],
  ): { readonly text: string; readonly start: number; readonly line: number } | undefined
}

/** The package keeps hundreds of bytes for each token, so they are counted before it starts. */
function checkSize(file: DataFile): void {
  const most = scaledToHeap(1_200_000)
  let count = 0
  for (const token of new Lexer().lex(file.text)) {
    // It builds a scalar up line by line, and one in double quotes character by character.
    count += token[0] === '"' ? 1 + (token.length >> 3) : token.split('\n', most).length
    if (count > most) file.refuseSize(file.say.tooManyTokens(most))
  }
}

/** `!!float 1`, which the specification allows and the package does not. An untagged `1` is an integer before it gets here. */
const WHOLE_FLOAT: ScalarTag = { tag: 'tag:yaml.org,2002:float', default: true, test: /^[-+]?\d+$/, resolve: Number }

function documentOf(text: string): Document.Parsed {
  const { stackTraceLimit } = Error
  // The package goes on after a fault, and a stack for each of a million would fill the heap.
  Reflect.set(Error, 'stackTraceLimit', 0)
  try {
    // Its own check for repeated keys takes quadratic time.
    return parseDocument(text, {
      prettyErrors: false,
      merge: true,
      uniqueKeys: false,
      logLevel: 'error',
      intAsBigInt: true,
      customTags: [WHOLE_FLOAT],
    })
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit)
  }
}

function refuseFor(file: DataFile, { code, message, pos: [start, end] }: YAMLError): never {
  const { say } = file
  if (code === 'RESOURCE_EXHAUSTION') file.refuse(start, say.nestedPastLimit(MAX_DEPTH))
  const isTag = code === 'TAG_RESOLVE_FAILED' || code === 'BAD_COLLECTION_TYPE'
  if (isTag) file.refuse(start, tagFault(file, file.text.slice(start, end)))
  if (code === 'BAD_SCALAR_START' && /[@`%]/.test(file.text.charAt(start)) && !file.text.startsWith('```', start)) {
    file.refuse(start, say.reservedStart)
  }
  const line = lineAt(file.text, start)
  if (startsWithAssignment(file.text.split('\n', line)[line - 1] ?? '')) file.refuse(start, say.equalsSign)
  // Many of the package's messages quote the file. Its codes say nearly as much.
  const detail = file.telling.mayShow(message) ? message : code.replaceAll('_', ' ').toLowerCase()
  const reason = code === 'MULTIPLE_DOCS' ? say.severalDocuments : detail
  return file.refuseSyntax(line, say.notValid('YAML', reason))
}

/** A value in the document, and the node that stands for it in its map or list. */
interface Spot {
  readonly key: ParsedNode
  readonly value: ParsedNode | null | undefined
}

/** The spots on the way to the value under the keys, through aliases and merges. */
function wayTo(root: ParsedNode | null, keys: readonly string[], converted: YamlData): Spot[] {
  const resolved = (node: Spot['value']): Spot['value'] => (isAlias(node) ? converted.targets.get(node) : node)
  function spotIn(node: Spot['value'], name: string): Spot | undefined {
    const item = isSeq<ParsedNode>(node) ? node.items[Number(name)] : undefined
    if (!isMap(node)) return item && { key: item, value: resolved(item) }
    const own = converted.pairIn(node, name)
    if (own) return { key: own.key, value: resolved(own.value) }
    const merged = resolved(converted.pairIn(node, '<<')?.value)
    for (const map of isSeq<ParsedNode>(merged) ? merged.items : [merged]) {
      const spot = map && spotIn(resolved(map), name)
      if (spot) return spot
    }
    return undefined
  }
  const way: Spot[] = []
  for (const name of keys) {
    const spot = spotIn(way.length > 0 ? way.at(-1)?.value : root, name)
    if (!spot) break
    way.push(spot)
  }
  return way
}

/** The data of a YAML file, and where its parts stand. */
export function yamlOf(file: DataFile): Yaml {
  const { text } = file
  checkSize(file)
  const document = documentOf(text)
  const error = document.errors[0] ?? document.warnings[0]
  if (error) refuseFor(file, error)
  const converted = new YamlData(file)
  return {
    data: converted.ofDocument(document.contents),
    lineOf: (keys) => lineAt(text, wayTo(document.contents, keys, converted).at(-1)?.key.range[0] ?? 0),
    sourceOf(keys) {
      const node = wayTo(document.contents, keys, converted)[keys.length - 1]?.value
      if (!isScalar(node)) return undefined
      const [start, end] = node.range
      return {
        text: text.slice(start, end),
        start,
        // Counted only on demand, since that takes a pass over the text.
        get line() {
          return lineAt(text, start)
        },
      }
    },
  }
}

/** As `yamlOf`, with a fault as a `Left`. */
export function readYaml(name: string, text: string, telling: Telling = OPENLY): Either<ParseError, Yaml> {
  const file = new DataFile(name, text, telling)
  return file.attempt(() => yamlOf(file))
}
