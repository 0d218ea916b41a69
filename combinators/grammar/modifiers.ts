// The one class behind every grammar. `types.ts` decides which of its methods each kind shows.

import type { Either } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import { repeatedCommands } from './commands.js'
import { checkedCommandName, readOptionNames } from './names.js'
import { ANY_NUMBER, AT_LEAST_ONE } from './occurrence.js'
import { mapLazily } from './resolution.js'
import type { Bounds, ItemNode } from './tree.js'
import {
  type Constraint,
  type GrammarNode,
  isAbsence,
  isSwitch,
  type LeafNode,
  mapItems,
  NO_NOTES,
  NOTHING,
  type Notes,
  type OptionNode,
  type Stage,
} from './tree.js'
import type { Completer, LineContext, Parsable } from './types.js'

type NodeOf<Kind> = GrammarNode & { readonly kind: Kind }
type Mapper = (value: unknown) => unknown

/** Wraps a node as the kind of grammar that its combinator declares. */
export const asGrammar = <G>(node: GrammarNode): G =>
  new Builder(node.identity ? node : Object.assign(node, { identity: {} })) as G

/** Whether the value is a grammar, from this copy of the package or another. */
export const isGrammar = (value: unknown): value is Parsable =>
  typeof (value as Partial<Builder> | undefined)?.describe === 'function'

/** The tree of an argument that should be a grammar which may stand inside another. */
export function memberNode(grammar: unknown, place: string): GrammarNode {
  if (!isGrammar(grammar)) rejectGrammar(`Give ${place} a grammar, such as flag(…) or option(…).`)
  if (grammar.node.kind === 'program') rejectGrammar(`Give ${place} the program's grammar: programs do not nest.`)
  return grammar.node
}

function only<Kind extends GrammarNode['kind']>(node: GrammarNode, method: string, ...kinds: Kind[]): NodeOf<Kind> {
  if (kinds.includes(node.kind as Kind)) return node as NodeOf<Kind>
  return rejectGrammar(`.${method}() does not apply to ${node.kind}; use it on ${kinds.join(' or ')}.`)
}

const checkedFunction = (given: Mapper, method: string): Mapper =>
  typeof given === 'function' ? given : rejectGrammar(`Give .${method}() a function.`)

/** What a `map` throws becomes an `invalid-value` with that text. */
function unwrapped(result: Either<unknown, unknown>): unknown {
  if (result?._tag === 'Right') return result.right
  throw result?._tag === 'Left' ? result.left : 'the function of .mapEither() must return an Either'
}

function valued(node: GrammarNode, method: string): LeafNode {
  const leaf = only(node, method, 'option', 'positional', 'rest')
  if (leaf.kind === 'option' && isSwitch(leaf)) rejectGrammar(`.${method}() needs a value; use option().`)
  return leaf
}

// Object.assign rather than a spread, which is several times slower over nodes of many shapes.
const changed = <Node extends GrammarNode>(node: Node, changes: Partial<Node>): Builder =>
  new Builder(Object.assign({}, node, changes))

/** A change to the result, after which it is another grammar. */
const reshaped = <Node extends GrammarNode>(node: Node, changes: Partial<Node>): Builder =>
  changed(node, Object.assign(changes, { identity: {} }))

/** A handler gets the result as it is where `.handle()` stands, so only a stage may come after it. */
function checkUnhandled(node: GrammarNode): void {
  if (node.handlers && node.kind !== 'command')
    rejectGrammar('Write .handle() after .many(), .variadic() and the like.')
}

// Most options are just this, so they share it.
const OPTIONAL: readonly Stage[] = [{ kind: 'default', value: undefined }]

function staged(node: GrammarNode, more: readonly Stage[]): Builder {
  return reshaped(node, { stages: node.stages.length > 0 ? [...node.stages, ...more] : more })
}

const noted = (node: GrammarNode, notes: Notes): Builder =>
  changed(node, { notes: Object.assign({}, node.notes, notes) })

// Set on each item, so that readers of the tree never look upwards. An item's own note wins.
function notedWithin(node: GrammarNode, notes: Notes): Builder {
  if (!('members' in node) && node.kind !== 'lazy' && node.kind !== 'repeat') return noted(node, notes)
  return new Builder(mapItems(node, (item) => ({ ...item, notes: { ...notes, ...item.notes } })))
}

function checkedBounds({ min = 0, max = Infinity }: Partial<Bounds>): Bounds {
  const isValid =
    Number.isInteger(min) && min >= 0 && (Number.isInteger(max) || max === Infinity) && max >= Math.max(1, min)
  return isValid ? { min, max } : rejectGrammar('Give .many() whole numbers, with max at least 1 and at least min.')
}

function repeated(node: GrammarNode, repeat: Bounds): Builder {
  const isPlain = (node.kind === 'positional' || (node.kind === 'option' && !isSwitch(node))) && !node.repeat
  checkUnhandled(node)
  if ('appends' in node) rejectAppending()
  if (node.kind === 'program') rejectGrammar('A program stands alone; repeat or nest its grammar instead.')
  if (!isPlain)
    return asGrammar(
      repeatedCommands(node, repeat) ?? { kind: 'repeat', stages: NOTHING, notes: NO_NOTES, repeat, body: node },
    )
  return reshaped(node, { repeat, eachOccurrence: node.stages.filter((stage) => !isAbsence(stage)), stages: NOTHING })
}

function withArity(option: OptionNode, method: string, changes: Partial<OptionNode>): Builder {
  checkUnhandled(option)
  if (option.arity !== 'value') rejectGrammar(`Write .${method}() once, on an option() that takes one value.`)
  if (option.repeat)
    return reshaped(option, { ...changes, eachWord: option.eachOccurrence ?? NOTHING, eachOccurrence: NOTHING })
  const settled = option.stages.findIndex(isAbsence)
  const split = settled < 0 ? option.stages.length : settled
  return reshaped(option, { ...changes, eachWord: option.stages.slice(0, split), stages: option.stages.slice(split) })
}

/** Zero or more values, from `.variadic()` and `.implicit()` in either order. */
function withAnyCount(option: OptionNode, bare: unknown): Builder {
  checkUnhandled(option)
  const isMapped = option.arity !== 'variadic' && option.stages.some((stage) => !isAbsence(stage))
  if (isMapped || option.mayBeBare) rejectGrammar('Write .variadic().implicit() together, once.')
  return reshaped(option, { arity: 'variadic', mayBeBare: true, bare })
}

function rejectAppending(): never {
  return rejectGrammar('With { append: true } a repeat adds to one list; drop it, or the .many(), .some() or .once().')
}

const appending = (option: OptionNode): OptionNode =>
  option.repeat || option.once ? rejectAppending() : { ...option, appends: true }

const madeLocal = <Item extends ItemNode>(item: Item): Item =>
  item.kind === 'option' || item.kind === 'literal' ? { ...item, local: true } : item

function constrained(node: GrammarNode, kind: Constraint['kind'], keys: string[]): Builder {
  const object = only(node, kind, 'object')
  const advice = object.keys.includes(undefined)
    ? ' In a merge(), it sees only the keys of plain, undescribed objects.'
    : ''
  if (keys.length < 2 || keys.some((key, at) => !object.keys.includes(key) || keys.indexOf(key) < at)) {
    rejectGrammar(`Give .${kind}() two or more different keys of its object, not: ${keys.join(', ')}.${advice}`)
  }
  return changed(object, { constraints: [...object.constraints, { kind, keys }] })
}

class Builder {
  constructor(readonly node: GrammarNode) {}

  optional(): Builder {
    return staged(this.node, OPTIONAL)
  }
  default(value: unknown, settings?: { label?: string }): Builder {
    return staged(this.node, [{ kind: 'default', value, label: settings?.label }])
  }
  required(): Builder {
    return staged(this.node, [{ kind: 'required' }])
  }
  map(forward: Mapper, inverse?: Mapper): Builder {
    return staged(this.node, [{ kind: 'map', forward: checkedFunction(forward, 'map'), inverse }])
  }
  mapEither(forward: (value: unknown) => Either<unknown, unknown>, inverse?: Mapper): Builder {
    checkedFunction(forward, 'mapEither')
    return staged(this.node, [{ kind: 'map', forward: (value) => unwrapped(forward(value)), inverse, mayRefuse: true }])
  }
  refine(test: Mapper, message?: string | ((value: unknown) => string)): Builder {
    return staged(this.node, [{ kind: 'refine', test: checkedFunction(test, 'refine'), message }])
  }

  many(bounds?: Partial<Bounds>): Builder {
    return repeated(this.node, bounds ? checkedBounds(bounds) : ANY_NUMBER)
  }
  some(): Builder {
    return repeated(this.node, AT_LEAST_ONE)
  }
  variadic(settings?: { append?: boolean }): Builder {
    const plain = only(this.node, 'variadic', 'option')
    const option = settings?.append ? appending(plain) : plain
    if (option.arity === 'implicit' || option.arity === 'detached') return withAnyCount(option, [option.bare])
    return withArity(option, 'variadic', { arity: 'variadic' })
  }
  implicit(bare: unknown, settings?: { detached?: boolean }): Builder {
    const option = only(this.node, 'implicit', 'option')
    if (option.arity === 'variadic') return withAnyCount(option, bare === undefined ? [] : bare)
    return withArity(option, 'implicit', { arity: settings?.detached ? 'detached' : 'implicit', bare })
  }
  verbatim(): Builder {
    return changed(valued(this.node, 'verbatim'), { verbatim: true })
  }
  afterDashes(): Builder {
    return changed(only(this.node, 'afterDashes', 'positional', 'rest'), { afterDashes: true })
  }
  once(): Builder {
    const option = only(this.node, 'once', 'option')
    return option.appends ? rejectAppending() : changed(option, { once: true })
  }
  local(): Builder {
    if (this.node.kind === 'command' || ('type' in this.node && this.node.kind !== 'option')) {
      rejectGrammar(`.local() does not apply to ${this.node.kind}; use it on an option, or on a group of them.`)
    }
    return new Builder(mapItems(this.node, madeLocal))
  }
  env(...names: string[]): Builder {
    if (names.length === 0 || !names.every((name) => /^[^=\0]+$/.test(name ?? '')))
      rejectGrammar("Give .env() a variable's name, such as 'APP_PORT'.")
    const leaf = only(this.node, 'env', 'option', 'positional', 'rest')
    return changed(leaf, { env: leaf.env ? [...leaf.env, ...names] : names })
  }
  negation(names: string): Builder {
    const flag = only(this.node, 'negation', 'option')
    if (flag.arity !== 'flag') rejectGrammar('Only flag() takes .negation().')
    return changed(flag, { negations: [...flag.negations, ...readOptionNames(names).names] })
  }
  noShort(): Builder {
    return changed(only(this.node, 'noShort', 'option'), { noShort: true })
  }
  secret(): Builder {
    return changed(valued(this.node, 'secret'), { secret: true })
  }
  prompt(question?: string, settings?: { when?: (context: LineContext) => unknown }): Builder {
    const when = settings?.when
    if (when !== undefined && typeof when !== 'function') rejectGrammar("Give .prompt()'s when a function.")
    return changed(only(this.node, 'prompt', 'option', 'positional', 'rest'), { prompt: { question, when } })
  }
  complete(completer: Completer): Builder {
    return changed(valued(this.node, 'complete'), { completer })
  }
  handle(run: Mapper): Builder {
    const { node } = this
    if (node.kind === 'command' && node.bodyWithHandler)
      return changed(node, { body: node.bodyWithHandler(node, checkedFunction(run, 'handle')) })
    const { kind, stages, handlers = NOTHING } = node
    if (kind === 'command' && stages.length > 0)
      rejectGrammar("A command's handler gets its args; write .handle() before .map(), .optional() and the like.")
    return changed(this.node, {
      handlers: [...handlers, { run: checkedFunction(run, 'handle'), after: stages.length }],
    })
  }

  conflicts(...keys: string[]): Builder {
    return constrained(this.node, 'conflicts', keys)
  }
  together(...keys: string[]): Builder {
    return constrained(this.node, 'together', keys)
  }
  requires(...keys: string[]): Builder {
    return constrained(this.node, 'requires', keys)
  }

  alias(...names: string[]): Builder {
    const command = only(this.node, 'alias', 'command')
    return changed(command, { aliases: [...command.aliases, ...names.map(checkedCommandName)] })
  }
  without(...names: string[]): Builder {
    const command = only(this.node, 'without', 'command')
    return changed(command, { without: [...(command.without ?? NOTHING), ...names] })
  }
  asDefault(): Builder {
    return changed(only(this.node, 'asDefault', 'command'), { isDefault: true })
  }
  isolated(): Builder {
    if (this.node.kind === 'lazy')
      return new Builder(mapLazily(this.node, {}, (inner) => new Builder(inner).isolated().node))
    return changed(only(this.node, 'isolated', 'command', 'chain'), { isolated: true })
  }

  describe(summary: string, details?: string): Builder {
    return noted(this.node, { summary, details })
  }
  example(line: string, note?: string): Builder {
    return noted(this.node, { examples: [...(this.node.notes.examples ?? NOTHING), { line, note }] })
  }
  usage(usage: string): Builder {
    return noted(only(this.node, 'usage', 'command'), { usage })
  }
  group(group: string): Builder {
    return notedWithin(this.node, { group })
  }
  hidden(): Builder {
    return notedWithin(this.node, { hidden: true })
  }
  deprecated(deprecated = ''): Builder {
    return notedWithin(this.node, { deprecated })
  }

  validate(): Builder {
    const program = only(this.node, 'validate', 'program')
    program.validate(program)
    return this
  }
  async validateAsync(): Promise<Builder> {
    const program = only(this.node, 'validateAsync', 'program')
    await program.validateAsync(program)
    return this
  }
}
