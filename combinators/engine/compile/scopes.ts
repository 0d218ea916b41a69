// Compiles the root or a command's body on its first use, and keeps the scope.

import { isGrammarError, rejectGrammar } from '../../errors/errors.js'
import { quote } from '../../errors/text.js'
import type { CommandNode, GrammarNode } from '../../grammar/tree.js'
import { framesAround, pathOf } from '../records/frames.js'
import type { Frame } from '../records/reading.js'
import type { CommandEntry, CompileDoors, Dialect, Part, Scope } from '../records/scope.js'
import { compileItem, compileNode } from './nodes.js'

const scopes = new WeakMap<GrammarNode, Scope>()

// A scope is handed to its nodes while they compile, so it starts out without its part.
const NO_PART = undefined as unknown as Part

function dialectOf(node: GrammarNode): Dialect {
  const program = node.kind === 'program' ? node : undefined
  const { messages, clusters, abbreviate } = program?.settings ?? {}
  return {
    program,
    valueMessages: messages?.values,
    hasClusters: clusters !== false,
    abbreviates: !!abbreviate,
  }
}

/** A scope for the node, with nothing declared yet. */
export function newScope(node: GrammarNode, doors: CompileDoors): Scope {
  const options: Scope['options'] = new Map()
  return {
    slots: [],
    options,
    inherited: options,
    prefixes: [],
    commands: new Map(),
    defaults: [],
    commandSlots: [],
    withVariables: [],
    constrained: [],
    leftovers: [],
    room: 0,
    splitsAtDashes: false,
    hasVerbatim: false,
    rest: undefined,
    isAwaited: false,
    terms: undefined,
    ordered: undefined,
    doors,
    dialect: dialectOf(node),
    part: NO_PART,
  }
}

function compileScope(body: GrammarNode, path: readonly string[], doors: CompileDoors): Scope {
  const scope = newScope(body, doors)
  try {
    scope.part = compileNode(body, scope, compileItem)
  } catch (thrown) {
    const name = body.kind === 'program' ? body.name : path.join(' ')
    if (isGrammarError(thrown) && name) Object.assign(thrown, { message: `In ${quote(name)}: ${thrown.message}`, path })
    throw thrown
  }
  scope.room = scope.part.words?.roomBeforeRest ?? 0
  scopes.set(body, scope)
  return scope
}

/** The scope of the body at a path of commands. Throws a `GrammarError` that names the path. */
export const scopeOf = (body: GrammarNode, path: readonly string[], doors: CompileDoors): Scope =>
  scopes.get(body) ?? compileScope(body, path, doors)

/** Throws if the command does without an option that no scope around it has. */
export function checkDropped({ name, without }: CommandNode, around: readonly Scope[]): void {
  const isInherited = (option: string): boolean =>
    around.some(({ inherited, prefixes }) => inherited.has(option) || prefixes.some((entry) => entry.name === option))
  const unknown = without?.find((option) => !isInherited(option))
  if (unknown !== undefined) rejectGrammar(`'${name}' inherits no option ${quote(unknown)}; correct its .without().`)
}

/** The scope that a command opens, when it is named in `owner`. */
export function scopeOfCommand(entry: CommandEntry, owner: Frame): Scope {
  if (entry.scope !== undefined) return entry.scope
  const { node, home } = entry
  const around = framesAround(owner).map(({ scope }) => scope)
  checkDropped(node, around)
  entry.scope = scopeOf(node.body, [...pathOf(owner), node.name], home.doors)
  return entry.scope
}
