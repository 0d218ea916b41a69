// Describes a program's configuration as a JSON Schema.

import { type Declared, declaredIn, loadCommands } from '../../../combinators/engine/index.js'
import { absenceOf, type CommandNode, type GrammarNode, type OptionNode } from '../../../combinators/grammar/tree.js'
import type { Parsable } from '../../../combinators/grammar/types.js'
import type { JsonSchema } from '../../../combinators/values/value-type.js'
import { commandByKey, dottedKeysUnder, keysOf, optionsByKey } from '../../core/config-names.js'
import { dedent } from '../../core/dedent.js'
import { anyOf, arrayOf, escaped, mapOf, schemasOf, tupleOf } from './value-schema.js'

const UNSET = { type: 'null' }
const CLOSED_MAP: JsonSchema = { type: 'object', additionalProperties: false }

const notArrays = (schemas: readonly JsonSchema[]): JsonSchema[] => schemas.filter(({ type }) => type !== 'array')

/** The forms of an option's value, as lib/core/config reads them. */
function optionSchemas(node: OptionNode): JsonSchema[] {
  const { type, types, arity, repeat, secret } = node
  // A schema is published, and a secret's choices or pattern would help to guess it.
  if (secret) return [{ not: UNSET }]
  if (types) return [tupleOf(types), { type: 'string' }, ...(repeat ? [arrayOf([tupleOf(types)])] : [])]
  const word = schemasOf(type)
  const occurrence = arity === 'variadic' ? [arrayOf(word), ...notArrays(word)] : word
  if (!repeat) return occurrence
  const pairs = type.form?.is === 'pair' ? [mapOf(type.form.key, type.form.value)] : []
  // Where one occurrence is itself an array, a flat array is one occurrence.
  if (arity === 'variadic' || type.items)
    return [...occurrence, ...pairs, { ...arrayOf(occurrence), contains: { type: 'array' } }]
  return [arrayOf(occurrence), ...pairs, ...notArrays(occurrence)]
}

/** The default, if it is a plain value that a file would write in the same way. */
function defaultOf(node: OptionNode): JsonSchema {
  const absence = absenceOf(node)
  const value = absence?.kind === 'default' ? absence.value : undefined
  const isPlain = typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
  const isMapped = node.stages.some(({ kind }) => kind === 'map')
  const isBuiltIn = node.type.choices || (node.type.form && node.type.form.is !== 'data')
  if (!isPlain || isMapped || !isBuiltIn || node.secret) return {}
  return { default: node.type.form?.is === 'duration' ? node.type.print(value) : value }
}

const notesOf = ({ notes }: GrammarNode): JsonSchema => ({
  ...(notes.summary && { description: dedent(notes.summary) }),
  ...(notes.deprecated !== undefined && { deprecated: true }),
})

/** Rules against setting one option under two of its names. */
function twinRules(node: OptionNode): JsonSchema[] {
  const bothSet = (keys: string[]): JsonSchema => ({
    type: 'object',
    properties: Object.fromEntries(keys.map((key) => [key, { not: UNSET }])),
    required: keys,
  })
  return keysOf(node).flatMap((key, at, keys) => keys.slice(at + 1).map((other) => ({ not: bothSet([key, other]) })))
}

/** `a`, `a.b` and `a.b.c` for `a.b.c`. */
const startsOf = (key: string): string[] => key.split('.').map((_, at, parts) => parts.slice(0, at + 1).join('.'))

/** The keys of a command's section, or with a `start` such as `auth.`, of a map that nests its dotted options. */
function propertiesOf(declared: Declared, start: string, commands: readonly CommandNode[]): [string, JsonSchema][] {
  const options = optionsByKey(declared)
  const own = [...options.keys()].flatMap(startsOf).filter((key) => key.startsWith(start))
  return [...new Set(start ? own : [...own, ...declared.commands.keys()])].flatMap((key): [string, JsonSchema][] => {
    const nodes = options.get(key) ?? []
    const command = start ? undefined : commandByKey(declared, key)
    const nested = dottedKeysUnder(declared, key).length > 0 ? propertiesOf(declared, `${key}.`, commands) : undefined
    const [described = command] = nodes
    if (!described && !nested) return []
    const map = command ? sectionSchema(command.body, [...commands, command]) : nested && CLOSED_MAP
    const properties = nested && { properties: { ...Object.fromEntries(nested), ...Object(map?.properties) } }
    const forms = [...nodes.flatMap(optionSchemas), ...(map ? [{ ...map, ...properties }] : []), UNSET]
    const notes = { ...(described && notesOf(described)), ...(nodes[0] && defaultOf(nodes[0])) }
    return [[key.slice(start.length), { ...notes, ...anyOf(forms) }]]
  })
}

function sectionSchema(body: GrammarNode, commands: readonly CommandNode[]): JsonSchema {
  // A command that contains itself has no end.
  if (commands.slice(0, -1).some((command) => command.body === body)) return { type: 'object' }
  const declared = declaredIn(
    body,
    commands.map(({ name }) => name),
  )
  const options = optionsByKey(declared)
  const properties = propertiesOf(declared, '', commands)
  const taken = properties.flatMap(([key]) => (key.startsWith('x-') ? `(?!${escaped(key)}$)` : []))
  const rules = [...new Set([...options.values()].flat())].flatMap(twinRules)
  return {
    type: 'object',
    properties: Object.fromEntries([['$schema', {}], ...properties]),
    patternProperties: { [`^${taken.join('')}x-`]: {} },
    additionalProperties: false,
    ...(rules.length > 0 && { allOf: rules }),
  }
}

/**
 * A JSON Schema (draft 7) of the program's configuration files, for editors. It accepts every file that the program
 * does, but takes a `schema` type's own JSON Schema at its word. It cannot know what `.refine()`, a `custom` type or a rule between options
 * would refuse.
 * @throws GrammarError if a `lazy` command has yet to load; use `configSchemaAsync` then.
 * @example writeFileSync('ship.schema.json', JSON.stringify(configSchema(ship), null, 2))
 */
export function configSchema(program: Parsable): Record<string, unknown> {
  const { node } = program
  const title = node.kind === 'program' && { title: node.name }
  return { $schema: 'http://json-schema.org/draft-07/schema#', ...title, ...sectionSchema(node, []) }
}

/** As `configSchema`, after loading every `lazy` command. */
export async function configSchemaAsync(program: Parsable): Promise<Record<string, unknown>> {
  await loadCommands(program.node)
  return configSchema(program)
}
