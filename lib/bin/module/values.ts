// The value type that reads each shape.
import { type Either, isLeft, isRight, left, right } from 'fp-ts/lib/Either.js'
import {
  bigint,
  boolean,
  choice,
  custom,
  date,
  json,
  list,
  number,
  string,
  url,
  type ValueType,
} from '../../core/index.js'
import { readFlow } from './flow.js'
import { alternativesOf, type Shape } from './shape.js'

type Read = Either<string, unknown>

function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

function readStructure(text: string): Read {
  const flow = parsedJson(text) === undefined && readFlow(text)
  return flow ? right(flow.value) : json().read(text)
}

/** The number, boolean, null or quoted text that is written just so; otherwise the text itself. */
function exactScalar(text: string): unknown {
  const value = parsedJson(text)
  const isExact = typeof value === 'string' ? text === text.trim() : JSON.stringify(value) === text
  return isExact && isRight(json().read(text)) ? value : text
}

/** Converts only text that converts back to itself, so that `1.10`, `{a,b}` and `[WIP]` stay text. */
function readUnstated(text: string): Read {
  if (!/^\s*[[{]/.test(text)) return right(exactScalar(text))
  if (parsedJson(text) !== undefined) return json().read(text)
  const flow = /[,:] /.test(text) && readFlow(text, exactScalar)
  return right(flow && flow.written === text.replace(/(?<=[[{]) | (?=[\]}])/g, '') ? flow.value : text)
}

const isStructure = ({ kind }: Shape): boolean => kind === 'json' || kind === 'array' || kind === 'object'

/** Whether the shape is an array of plain values, which may be written `a,b`. */
export const isList = (shape: Shape): shape is Shape & { kind: 'array' } =>
  shape.kind === 'array' && shape.item.kind !== 'alien' && !alternativesOf(shape.item).some(isStructure)

const isLoose = ({ kind }: Shape): boolean => kind === 'unstated' || kind === 'union'

function listOf(item: Shape): ValueType<unknown> {
  const each = typeOf(item)
  const plain = list(each)
  function read(text: string): Read {
    // One bare word in brackets, as in `[a-z]` or `[WIP]`, is more likely text than a list.
    const isText = /^\[[^\s,'"]+\]$/.test(text) && item.kind === 'string'
    if (isLoose(item) && Array.isArray(parsedJson(text))) return json().read(text)
    const items = isText ? undefined : readFlow(text, String)?.value
    if (!Array.isArray(items)) return plain.read(text)
    if (items.some((one) => typeof one !== 'string'))
      return isLoose(item) ? readStructure(text) : left('expected a list of plain values, but it holds a structure')
    const results = items.map((one) => each.read(one))
    return results.find(isLeft) ?? right(results.filter(isRight).map((result) => result.right))
  }
  return { ...plain, read }
}

function admits(member: Shape, value: unknown): boolean {
  if (value === null) return member.kind === 'null'
  if (member.kind === 'choice') return member.values.some((each) => each === value)
  if (member.kind === 'array') return Array.isArray(value)
  return typeof value === 'object' ? isStructure(member) : member.kind === typeof value
}

function unionType(members: readonly Shape[]): ValueType<unknown> {
  // A list reads almost any word, so it is tried last.
  const stated = members.filter(({ kind }) => kind !== 'null').sort((a, b) => Number(isList(a)) - Number(isList(b)))
  const types = stated.map(typeOf)
  const takesText = members.some(({ kind }) => kind === 'string')
  const name = [...new Set(types.map((type) => type.choices?.map(({ text }) => text).join('|') ?? type.name))].join('|')
  return custom(name, (text): Read => {
    const exact = readUnstated(text)
    if (isRight(exact) && members.some((member) => admits(member, exact.right))) {
      const array = Array.isArray(exact.right) && stated.find(isList)
      const items = array && typeOf(array).read(text)
      return items && isRight(items) ? items : exact
    }
    if (takesText) return isRight(exact) ? right(text) : exact
    const results = types.map((type) => type.read(text))
    const reasons = results.flatMap((result) => (isRight(result) ? [] : result.left))
    return results.find(isRight) ?? left([...new Set(reasons)].join('; or '))
  })
}

const SIMPLE = { string, number, boolean, bigint, date, url }

function plainType(shape: Shape): ValueType<unknown> {
  if (isList(shape)) return listOf(shape.item)
  switch (shape.kind) {
    case 'choice':
      return choice(shape.values)
    case 'union':
      return unionType(shape.members)
    case 'unstated':
    case 'alien':
      return custom('json or text', readUnstated)
    case 'json':
    case 'array':
    case 'object':
    case 'null':
      return { ...json(), read: readStructure }
    default:
      return SIMPLE[shape.kind]()
  }
}

/** The value type for a shape. */
export function typeOf(shape: Shape): ValueType<unknown> {
  const type = plainType(shape)
  const takesJson = shape.isDerived || shape.kind === 'date' || shape.kind === 'url'
  if (!takesJson || isLoose(shape) || isStructure(shape)) return type
  function read(text: string): Read {
    const value = parsedJson(text)
    const result = type.read(typeof value === 'string' ? value : text)
    return value === null && !isRight(result) ? right(null) : result
  }
  return { ...type, read }
}
