// What a value type accepts from a configuration, as JSON Schema. Where that cannot be said exactly it allows more.
import { valuesOf } from '../../../combinators/values/json-schema.js'
import type { JsonSchema, ValueType } from '../../../combinators/values/value-type.js'

const ANYTHING = '[\\s\\S]*'
const WITH_RADIX = '[+-]?0[xXoObB][0-9a-fA-F_]+'
const DECIMAL = '[+-]?(?:[0-9][0-9_]*(?:\\.[0-9_]*)?|\\.[0-9_]+)(?:[eE][+-]?[0-9_]+)?'

/** A pattern for exactly this text. */
export const escaped = (text: string): string => text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&')

/** A schema's patterns have no flags. Beyond ASCII, cases do not pair up, so anything is let through. */
const inAnyCase = (text: string): string =>
  escaped(text).replace(/([a-z])|[^ -~]+/gi, (_, letter) =>
    letter ? `[${letter.toLowerCase()}${letter.toUpperCase()}]` : ANYTHING,
  )

function listPattern(item: string | undefined, separator: string): string | undefined {
  // An item that can swallow a separator would have a validator try every way to split the list.
  if (item === undefined || item.includes(ANYTHING)) return undefined
  return `(?:\\s*(?:${item})\\s*(?:${escaped(separator)}\\s*(?:${item})\\s*)*)?`
}

/** What every text that the type reads looks like, if that is known. */
function patternOf({ form, choices, ignoreCase, items, files }: ValueType<unknown>): string | undefined {
  if (items) return listPattern(patternOf(items.type), items.separator)
  if (form?.is === 'boolean') return ['true', 'false', 'yes', 'no', 'on', 'off', '1', '0'].map(inAnyCase).join('|')
  if (choices) return choices.map(({ text }) => (ignoreCase ? inAnyCase : escaped)(text)).join('|')
  if (files?.extensions.length) return `-|${ANYTHING}(?:${files.extensions.map(inAnyCase).join('|')})`
  switch (form?.is) {
    case 'integer':
    case 'bigint':
      return `${WITH_RADIX}|[+-]?[0-9][0-9_]*`
    case 'number':
      return `${WITH_RADIX}|${DECIMAL}`
    case 'count':
      return '[0-9]+'
    case 'date':
      return '(?:[0-9]{4}|[+-][0-9]{6})-[0-9]{2}-[0-9]{2}(?:[Tt ][0-9:.]+(?:[Zz]|[+-][0-9:]+))?'
    case 'duration':
      return '0|(?:[0-9.]+ ?[a-z]+ ?)+'
    case 'url':
      return `[A-Za-z][A-Za-z0-9+.-]+:${ANYTHING}`
    case 'pair':
      return `[^=]+=${ANYTHING}`
    default:
      return undefined
  }
}

/** The author's own pattern, if it means the same under the `u` flag alone, as validators read it. */
function ownPattern({ form }: ValueType<unknown>): string | undefined {
  if (form?.is !== 'text' || !form.pattern || !/^u?$/.test(form.pattern.flags)) return undefined
  try {
    return new RegExp(form.pattern.source, 'u').source
  } catch {
    return undefined
  }
}

function textSchema(type: ValueType<unknown>): JsonSchema {
  const known = patternOf(type)
  const pattern = known === undefined ? ownPattern(type) : `^(?:${known})$`
  return { type: 'string', ...(pattern && { pattern }), ...(type.files && { minLength: 1 }) }
}

/** A number or a boolean counts as its text, so one is allowed if that text is. */
function unquoted(text: string): unknown[] {
  if (text === 'true' || text === 'false') return [text === 'true']
  return /^-?\d+(?:\.\d+)?$/.test(text) ? [Number(text)] : []
}

/** The numbers and booleans that the type reads, and its choices, which editors offer. */
function nonTextSchemas(type: ValueType<unknown>): JsonSchema[] {
  const { form, choices, items } = type
  if (items) return scalarSchemas(items.type).filter((schema) => schema.type !== 'string')
  if (form?.is === 'boolean') return [{ type: 'boolean' }, { type: 'integer', minimum: 0, maximum: 1 }]
  if (choices) return [{ enum: [...new Set(choices.flatMap(({ text }) => [...unquoted(text), text]))] }]
  if (form?.is === 'integer' || form?.is === 'number') {
    const { is, min, max } = form
    return [{ type: is, ...(Number.isFinite(min) && { minimum: min }), ...(Number.isFinite(max) && { maximum: max }) }]
  }
  if (form?.is === 'bigint') return [{ type: 'integer' }]
  if (form?.is === 'count') return [{ type: 'integer', minimum: 0 }]
  if (form?.is === 'duration') return [{ const: 0 }]
  return patternOf(type) === undefined ? [{ type: 'number' }, { type: 'boolean' }] : []
}

function scalarSchemas(type: ValueType<unknown>): JsonSchema[] {
  const isEnumerated = type.choices && !type.ignoreCase && !type.form
  return [...nonTextSchemas(type), ...(isEnumerated ? [] : [textSchema(type)])]
}

/** One schema for the alternatives. */
export function anyOf(alternatives: readonly JsonSchema[]): JsonSchema {
  const distinct = [...new Map(alternatives.map((schema) => [JSON.stringify(schema), schema])).values()]
  return distinct.length === 1 ? { ...distinct[0] } : { anyOf: distinct }
}

/** An array of any number of these. */
export const arrayOf = (alternatives: readonly JsonSchema[]): JsonSchema => ({
  type: 'array',
  items: anyOf(alternatives),
})

/** An array with exactly one value of each type. */
export const tupleOf = (types: readonly ValueType<unknown>[]): JsonSchema => ({
  type: 'array',
  items: types.map((type) => anyOf(schemasOf(type))),
  minItems: types.length,
  maxItems: types.length,
})

/** A map with any number of the pairs. */
export const mapOf = (key: ValueType<unknown>, value: ValueType<unknown>): JsonSchema => ({
  type: 'object',
  propertyNames: textSchema(key),
  additionalProperties: anyOf(schemasOf(value)),
})

/** One alternative that a `schema` type takes, and the other ways in which a file may write the same value. */
function spellingsOf(input: JsonSchema): JsonSchema[] {
  if (input.type === 'object' || input.type === 'array') return [input]
  // The schema may coerce a text, which its JSON Schema does not say.
  if (input.type !== 'string') return [input, { type: 'string' }]
  const bare = valuesOf(input)?.map(String).flatMap(unquoted)
  if (!bare) return [input, { type: 'number' }, { type: 'boolean' }]
  return bare.length > 0 ? [input, { enum: [...new Set(bare)] }] : [input]
}

/** The forms in which one value of the type can be written. */
export function schemasOf(type: ValueType<unknown>): JsonSchema[] {
  const { form, items } = type
  const inputs = type.inputs?.()
  if (inputs?.length && inputs.every((input) => input.type)) return inputs.flatMap(spellingsOf)
  const scalars = scalarSchemas(type)
  if (items) return [arrayOf(schemasOf(items.type)), ...scalars]
  if (form?.is === 'pair') {
    return [
      ...scalars,
      { ...mapOf(form.key, form.value), minProperties: 1, maxProperties: 1 },
      tupleOf([form.key, form.value]),
    ]
  }
  return type.readData ? [{ type: 'object' }, { type: 'array' }, ...scalars] : scalars
}
