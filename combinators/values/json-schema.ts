// What a schema says about its own input, where it offers Standard JSON Schema.
import type { StandardSchema } from './standard-schema.js'
import type { Choice, JsonSchema } from './value-type.js'

/** A Zod `preprocess` takes any input, but describes what comes out of its function. */
function forgetPreprocessed({
  zodSchema,
  jsonSchema,
}: {
  zodSchema: unknown
  jsonSchema: Record<string, unknown>
}): void {
  if (Object(zodSchema)._zod?.def.in?._zod.def.type !== 'transform') return
  for (const keyword of Object.keys(jsonSchema)) delete jsonSchema[keyword]
}

/** Has Zod describe a date or a big integer as "anything" rather than throw. */
const FOR_ZOD = { unrepresentable: 'any', override: forgetPreprocessed }

/**
 * A copy that can stand inside another schema. References are written out, and one that recurs allows anything.
 * `format` goes too, since a strict validator refuses a whole schema for a format that it does not know.
 */
function selfContained(root: unknown, item: unknown = root, open: readonly string[] = ['#']): unknown {
  if (Array.isArray(item)) return item.map((each) => selfContained(root, each, open))
  if (typeof item !== 'object' || item === null) return item
  const isDropped = (key: string, value: unknown): boolean =>
    typeof value === 'string'
      ? /^(?:\$ref|\$schema|\$?id|format)$/.test(key)
      : item === root && /^(?:definitions|\$defs)$/.test(key)
  const kept = Object.entries(item).filter(([key, value]) => !isDropped(key, value))
  const copy = Object.fromEntries(kept.map(([key, value]) => [key, selfContained(root, value, open)]))
  const { $ref } = Object(item)
  if (typeof $ref !== 'string' || !$ref.startsWith('#/') || open.includes($ref)) return copy
  const keys = $ref.split('/').map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))
  const target = keys.slice(1).reduce((outer, key) => Object(outer)[key], root)
  return { ...Object(selfContained(root, target ?? {}, [...open, $ref])), ...copy }
}

/** The schema as a list of alternatives, each with at most one `type`. One without may be anything. */
export function alternativesOf(schema: unknown): JsonSchema[] {
  const { anyOf, oneOf, allOf, type, enum: listed, const: fixed } = Object(schema)
  const members: unknown = anyOf ?? oneOf ?? (allOf?.length === 1 ? allOf : undefined)
  if (type === undefined && Array.isArray(members)) return members.flatMap(alternativesOf)
  if (Array.isArray(type)) return type.map((each) => ({ ...Object(schema), type: each }))
  const values: unknown = fixed === undefined ? listed : [fixed]
  if (type !== undefined || !Array.isArray(values)) return [typeof schema === 'object' ? { ...schema } : {}]
  return values.map((value) => ({ type: value === null ? 'null' : typeof value, const: value }))
}

/** The alternatives for the schema's input, `null` apart. */
export function inputsOf(standard: StandardSchema<unknown>): JsonSchema[] {
  const { jsonSchema, vendor } = Object(standard['~standard'])
  try {
    const described = jsonSchema?.input({ target: 'draft-07', ...(vendor === 'zod' && { libraryOptions: FOR_ZOD }) })
    return alternativesOf(selfContained(described)).filter(({ type }) => type !== 'null')
  } catch {
    // The standard lets a library throw for what JSON Schema cannot say.
    return [{}]
  }
}

/** The alternatives for what lies under a key of a map, or an index of an array, of these alternatives. */
export const alternativesAt = (alternatives: readonly JsonSchema[], key: string | number): JsonSchema[] =>
  alternatives.flatMap((schema) => {
    const { type, items, properties = {}, additionalProperties } = Object(schema)
    if (type !== undefined && type !== (typeof key === 'number' ? 'array' : 'object')) return []
    if (typeof key === 'number') return alternativesOf(Array.isArray(items) ? items[key] : items)
    return alternativesOf(Object.hasOwn(properties, key) ? properties[key] : additionalProperties)
  })

/** The values that one alternative lists, if it allows no others. */
export const valuesOf = (schema: JsonSchema): readonly unknown[] | undefined =>
  schema.const !== undefined ? [schema.const] : Array.isArray(schema.enum) ? schema.enum : undefined

/** The texts that the alternatives list, if they allow nothing else. */
export function choicesIn(alternatives: readonly JsonSchema[]): Choice[] | undefined {
  const choices = new Map<string, Choice>()
  for (const schema of alternatives) {
    const values = schema.type === 'string' && valuesOf(schema)
    if (!values) return undefined
    const description = values.length === 1 && typeof schema.description === 'string' ? schema.description : undefined
    for (const text of values) if (typeof text === 'string') choices.set(text, { text, description })
  }
  return choices.size > 0 ? [...choices.values()] : undefined
}

/** The inclusive bounds of a schema that is one kind of number, if it has any. Those of all safe integers are none. */
export function boundsIn([only, ...others]: readonly JsonSchema[]): { min?: number; max?: number } | undefined {
  const isBound = (value: unknown): value is number =>
    typeof value === 'number' && Math.abs(value) < Number.MAX_SAFE_INTEGER
  const { minimum: min, maximum: max } = only ?? {}
  if (others.length > 0 || !(isBound(min) || isBound(max))) return undefined
  return { ...(isBound(min) && { min }), ...(isBound(max) && { max }) }
}
