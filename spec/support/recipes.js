// A recipe is a grammar as plain data, `[combinator, arguments, modifiers]`, so that a failing case shrinks and can be
// printed. Besides the real combinators there is `nested`: its one argument, or any number of those in brackets.
import * as A from 'argweave'

/** For each value type: its source, a value of it, and texts that it accepts. */
export const TYPES = {
  string: { source: 'string()', make: A.string, sample: 'x', texts: ['x', 'z', '1', '-7'] },
  integer: { source: 'integer()', make: A.integer, sample: 1, texts: ['1', '2'] },
  choice: { source: "choice(['x', 'y'])", make: () => A.choice(['x', 'y']), sample: 'y', texts: ['x', 'y'] },
  list: { source: 'list(string())', make: () => A.list(A.string()), sample: ['x'], texts: ['x', 'x,y'] },
}

const VALUED = ['option', 'prefixed', 'positional']

/** The recipes directly inside one. */
export const membersOf = ([, args]) => args.filter(Array.isArray)

/** The recipe and all inside it. */
export const allIn = (recipe) => [recipe, ...membersOf(recipe).flatMap(allIn)]

export const hasModifier = ([, , modifiers], ...names) => modifiers.some(([method]) => names.includes(method))

export const isOrderedPart = (recipe) =>
  ['sequence', 'literal', 'nested'].includes(recipe[0]) ||
  (recipe[0] === 'oneOf' && recipe[1].some((member) => typeof member === 'string')) ||
  (!VALUED.includes(recipe[0]) && hasModifier(recipe, 'many', 'some'))

/** A copy in which each recipe is changed, the inner ones first. */
export const mapRecipe = ([kind, args, modifiers], change) =>
  change([kind, args.map((arg) => (Array.isArray(arg) ? mapRecipe(arg, change) : arg)), modifiers])

/** The keys of merged objects have to differ. */
const keyOf = (at, part) => `k${at}${part ?? ''}`

/** The grammar. `hooks.type` and `hooks.body` may wrap each value type and each command's body, and `hooks.onLazy` hears of each `lazy` that is built. */
export function build([kind, args, modifiers], hooks = {}, part = undefined) {
  const { type = (made) => made, body = (made) => made } = hooks
  const inner = (arg) => (Array.isArray(arg) ? build(arg, hooks, kind === 'oneOf' ? part : undefined) : arg)
  const make = {
    object: () => A.object(Object.fromEntries(args.map((member, at) => [keyOf(at, part), inner(member)]))),
    merge: () => A.merge(...args.map((member, at) => build(member, hooks, `m${at}`))),
    command: () => A.command(args[0], body(inner(args[1]), args[1])),
    lazy: () =>
      A.lazy(() => {
        hooks.onLazy?.(args[0])
        return inner(args[0])
      }),
    nested() {
      const whole = A.oneOf(inner(args[0]), A.sequence('(', A.lazy(() => whole).many(), ')'))
      return whole
    },
  }
  const given = () =>
    VALUED.includes(kind) ? [args[0], ...args.slice(1).map((name) => type(TYPES[name].make()))] : args.map(inner)
  const base = make[kind]?.() ?? Reflect.get(A, kind)(...given())
  return modifiers.reduce((grammar, [method, ...values]) => grammar[method](...values), base)
}

/** The recipe as a programmer would write it. */
export function sourceOf([kind, args, modifiers], part = undefined) {
  const inside = args.map((arg, at) => {
    if (!Array.isArray(arg))
      return VALUED.includes(kind) && at > 0 ? TYPES[arg].source : JSON.stringify(arg).replaceAll('"', "'")
    if (kind === 'object') return `${keyOf(at, part)}: ${sourceOf(arg)}`
    return sourceOf(arg, kind === 'merge' ? `m${at}` : kind === 'oneOf' ? part : undefined)
  })
  const list = kind === 'object' ? `{ ${inside.join(', ')} }` : `${kind === 'lazy' ? '() => ' : ''}${inside.join(', ')}`
  const methods = modifiers.map(([method, ...values]) => `.${method}(${JSON.stringify(values).slice(1, -1)})`)
  return `${kind}(${list})${methods.join('')}`
}

export const namesIn = (declaration) =>
  declaration === '--[no-]milk' ? ['--milk', '--no-milk'] : declaration.split(', ')

/** Runs of tokens that mean something to the recipe, each by itself. */
export function phrasesOf(recipe) {
  const [kind, args] = recipe
  const values = VALUED.includes(kind) ? args.slice(1).map((name) => String(TYPES[name].sample)) : []
  switch (kind) {
    case 'flag':
    case 'counter':
      return namesIn(args[0]).map((name) => [name])
    case 'option':
      return namesIn(args[0]).flatMap((name) => [[name, ...values], [`${name}=${values[0]}`], [name]])
    case 'prefixed':
      return [[args[0] + values[0]], [args[0]]]
    case 'positional':
      return [values, values]
    case 'command':
      return [[args[0]], [args[0]], [args[0]], ...phrasesOf(args[1])]
    case 'nested':
      return [['('], [')'], ...phrasesOf(args[0])]
    case 'rest':
      return []
    default:
      return args.flatMap((arg) => (Array.isArray(arg) ? phrasesOf(arg) : [[arg]]))
  }
}

/** A line that probably fits the recipe, as runs of tokens. `below(n)` picks a whole number below n. */
export function sentenceOf(recipe, below) {
  const [kind, args, modifiers] = recipe
  const any = (items) => items[below(items.length)]
  const times = (count, write) => Array.from({ length: count }, write).flat()
  const [method, bounds] = modifiers.at(-1) ?? []
  const inner = () => sentenceOf([kind, args, modifiers.slice(0, -1)], below)
  if (method === 'many' || method === 'some') return times(below(3) + (bounds?.min ?? Number(method === 'some')), inner)
  if (method === 'optional' || method === 'default') return below(3) > 0 ? inner() : []
  if (method === 'afterDashes') return [['--'], ...inner()]
  if (method) return inner()
  const of = (arg) => (Array.isArray(arg) ? sentenceOf(arg, below) : [[arg]])
  const values = () => args.slice(1).map((name) => any(TYPES[name].texts))
  switch (kind) {
    case 'flag':
    case 'counter':
      return times(below(2), () => [[any(namesIn(args[0]))]])
    case 'option': {
      const [name, [first, ...others]] = [any(namesIn(args[0])), values()]
      return [below(3) > 0 ? [name, first, ...others] : [`${name}=${first}`, ...others]]
    }
    case 'prefixed':
      return [[args[0] + values()[0]]]
    case 'positional':
      return [values()]
    case 'rest':
    case 'leftovers':
      return times(below(3), () => [[any(['x', '-a', 'go', '--'])]])
    case 'literal':
    case 'oneOf':
      return of(any(args))
    case 'chain':
      return times(1 + below(2), () => of(any(args)))
    case 'nested':
      return below(3) > 0 ? of(args[0]) : [['('], ...times(below(3), () => of(recipe)), [')']]
    default:
      return args.flatMap(of)
  }
}
