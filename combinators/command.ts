import { rejectGrammar } from './errors/errors.js'
import { asGrammar, isGrammar, memberNode } from './grammar/modifiers.js'
import { checkedCommandName } from './grammar/names.js'
import { type CommandNode, type GrammarNode, knownItemsOf, NO_NOTES, NOTHING } from './grammar/tree.js'
import type { AGrammar, CommandGrammar, Expected, Parsable } from './grammar/types.js'
import { type Fields, objectNode } from './object.js'

const MAX_DEPTH = 64

/** A command with no arguments of its own. A name is any word without a leading dash, such as `db:seed`. */
// biome-ignore lint/complexity/noBannedTypes: the arguments are an empty object
export function command<const Name extends string>(name: Name): CommandGrammar<{ command: Name; args: {} }>
/** A command whose `args` are the grammar's result. */
export function command<const Name extends string, T>(
  name: Name,
  grammar: Expected<AGrammar, T>,
): CommandGrammar<{ command: Name; args: T }>
/**
 * A command whose `args` have these keys, as for `object`.
 * @example command('build', { force: flag('--force') })
 */
export function command<const Name extends string, F extends Fields>(
  name: Name,
  fields: F,
): CommandGrammar<{ command: Name; args: { -readonly [K in keyof F]: F[K]['~result'] } }>
export function command(name: string, args: Parsable | Fields = {}, handler?: unknown): CommandGrammar<unknown> {
  if (typeof handler === 'function') rejectGrammar(`command() takes no handler; write command('${name}', …).handle(…).`)
  return asGrammar(
    commandNode(name, isGrammar(args) ? memberNode(args, 'command()') : objectNode(args, `command('${name}')`)),
  )
}

/** The stage that turns a command's result into just its `args`. */
export const UNWRAP_ARGS = {
  kind: 'map',
  forward: (step: unknown): unknown => Reflect.get(Object(step), 'args'),
} as const

/** The node of a command. */
export function commandNode(name: string, body: GrammarNode): CommandNode {
  checkedCommandName(name)
  let depth = 1
  for (const item of knownItemsOf(body)) if (item.kind === 'command') depth = Math.max(depth, item.depth + 1)
  if (depth > MAX_DEPTH) rejectGrammar(`Commands nest more than ${MAX_DEPTH} deep under '${name}'; flatten them.`)
  return { kind: 'command', stages: NOTHING, notes: NO_NOTES, name, aliases: NOTHING, body, depth }
}
