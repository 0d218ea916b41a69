// Seeded generators of grammars and of lines that mostly fit them. FUZZ_RUNS scales the runs; FUZZ_SEED picks the seed.
import * as A from 'argweave'
import fc from 'fast-check'

export const settings = (runs) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: runs * Number(process.env.FUZZ_RUNS ?? 1),
})

const COMMANDS = ['go', 'gone', 'add', 'db:x', 'help']
const NAMES = ['-a, --all', '-b', '--color', '-d, --depth', '--all-in', '-4', '-h']
const WORDS = ['1', '2', 'x', 'y', 'x,y', '', '-', '-7', '-x', '--', '=', 'a b', '—all', '__proto__', ...COMMANDS]
const TYPES = { string: 'string()', integer: 'integer()', choice: "choice(['x', 'y'])", list: 'list(string())' }
const makeType = {
  string: A.string,
  integer: A.integer,
  choice: () => A.choice(['x', 'y']),
  list: () => A.list(A.string()),
}
const sample = { string: 'x', integer: 1, choice: 'y', list: ['x'] }

// A recipe is `[combinator, arguments, modifiers]`: plain data, so that a failing case shrinks and can be printed.
const pick = (...items) => fc.constantFrom(...items)
const type = pick(...Object.keys(TYPES))
const absence = (value) => pick([['optional']], [['optional']], [['default', value]], [], [['many']], [['some']])
const extras = pick([], [], [], [['local']], [['once']], [['hidden']])

const leaf = fc.oneof(
  fc.tuple(pick('flag', 'flag', 'counter'), pick(...NAMES), extras).map(([kind, name, more]) => [kind, [name], more]),
  pick([], [['default', true]], [['optional']]).map((modifiers) => ['flag', ['--[no-]milk'], modifiers]),
  type.chain((name) =>
    fc
      .tuple(
        pick(...NAMES),
        pick(
          [],
          [],
          [],
          [['variadic']],
          [['implicit', sample[name]]],
          [['implicit', sample[name], { detached: true }]],
        ),
      )
      .chain(([names, arity]) =>
        fc
          .tuple(absence(arity[0]?.[0] === 'variadic' ? [sample[name]] : sample[name]), extras)
          .map(([absent, more]) => ['option', [names, name], [...arity, ...absent, ...more]]),
      ),
  ),
  type.chain((name) => absence(sample[name]).map((absent) => ['positional', ['word', name], absent])),
)

const several = (item, maxLength) => fc.array(item, { minLength: 1, maxLength })

function scope(depth) {
  const plain = fc.array(leaf, { maxLength: 3 }).map((members) => ['object', members, []])
  const alternatives = fc
    .tuple(several(plain, 3), pick([], [['optional']]))
    .map(([members, more]) => ['oneOf', members, more])
  const members = fc.array(fc.oneof({ arbitrary: leaf, weight: 8 }, alternatives), { maxLength: 4 })
  const collector = pick([], [], [], [], [], [], [['rest', ['rest'], []]], [['leftovers', [], []]])
  const constraint = pick([], [], [], ...['conflicts', 'together', 'requires'].map((kind) => [[kind, 'k0', 'k1']]))
  const commands =
    depth === 0
      ? pick([])
      : fc.oneof({ arbitrary: pick([]), weight: 3 - depth }, { arbitrary: commandSet(depth), weight: 2 * depth - 1 })
  return fc
    .tuple(members, collector, commands, constraint)
    .map(([own, last, set, rule]) => ['object', [...own, ...last, ...set], own.length > 1 ? rule : []])
}

function commandSet(depth) {
  const modifiers = pick([], [], [], [], [['asDefault']], [['isolated']])
  // Siblings often get one body, so that there is something to share.
  return scope(depth - 1).chain((common) => {
    const command = fc.tuple(pick(...COMMANDS), fc.oneof(fc.constant(common), scope(depth - 1)), modifiers)
    return fc
      .tuple(
        pick('chain', 'chain', 'oneOf'),
        fc.uniqueArray(command, { minLength: 1, maxLength: 3, selector: ([name]) => name }),
      )
      .map(([kind, list]) => [[kind, list.map(([name, body, more]) => ['command', [name, body], more]), []]])
  })
}

function build([kind, args, modifiers]) {
  const make = {
    option: () => A.option(args[0], makeType[args[1]]()),
    positional: () => A.positional(args[0], makeType[args[1]]()),
    object: () => A.object(Object.fromEntries(args.map((member, at) => [`k${at}`, build(member)]))),
    oneOf: () => A.oneOf(...args.map(build)),
    chain: () => A.chain(...args.map(build)),
    command: () => A.command(args[0], build(args[1])),
  }
  const base = make[kind]?.() ?? Reflect.get(A, kind)(...args)
  return modifiers.reduce((grammar, [method, ...values]) => grammar[method](...values), base)
}

function source([kind, args, modifiers]) {
  const inside = args.map((arg, at) => {
    if (Array.isArray(arg)) return kind === 'object' ? `k${at}: ${source(arg)}` : source(arg)
    return at === 1 ? TYPES[arg] : `'${arg}'`
  })
  const methods = modifiers.map(([method, ...values]) => `.${method}(${JSON.stringify(values).slice(1, -1)})`)
  return `${kind}(${kind === 'object' ? `{ ${inside.join(', ')} }` : inside.join(', ')})${methods.join('')}`
}

function tokensOf([kind, args]) {
  if (['object', 'oneOf', 'chain'].includes(kind)) return args.flatMap(tokensOf)
  if (kind === 'command') return [[args[0]], [args[0]], [args[0]], ...tokensOf(args[1])]
  const value = String(sample[args[1]])
  if (kind === 'positional') return [[value], [value]]
  if (kind === 'rest' || kind === 'leftovers') return []
  const names = args[0] === '--[no-]milk' ? ['--milk', '--no-milk'] : args[0].split(', ')
  return names.flatMap((name) => (kind === 'option' ? [[name, value], [`${name}=${value}`], [name]] : [[name]]))
}

function compile([recipe, abbreviate]) {
  try {
    const grammar = A.program('app', build(recipe), { abbreviate }).validate()
    return {
      grammar,
      recipe,
      [fc.toStringMethod]: () => `program('app', ${source(recipe)}, { abbreviate: ${abbreviate} })`,
    }
  } catch (error) {
    if (error instanceof A.GrammarError) return undefined
    throw error
  }
}

const noise = fc.oneof(pick(...WORDS), pick('-ab', '-ad1', '--al', '--col=x', '-b=', '--nope'))
const choices = fc.array(fc.array(fc.oneof({ arbitrary: fc.nat(), weight: 5 }, noise), { maxLength: 7 }), {
  minLength: 40,
  maxLength: 40,
})

/** A working program and forty lines for it. */
export const programs = fc
  .tuple(
    fc
      .tuple(scope(2), pick(false, false, true))
      .map(compile)
      .filter(Boolean),
    choices,
  )
  .map(([made, picks]) => {
    const pool = [['x'], ...tokensOf(made.recipe)]
    const lines = picks.map((line) =>
      line.flatMap((choice) => (typeof choice === 'number' ? pool[choice % pool.length] : choice)),
    )
    return { ...made, lines }
  })

/** Checks a property on every line of every generated program, naming the line that fails. */
export async function forEachLine(runs, check) {
  const property = fc.asyncProperty(programs, async ({ grammar, lines, recipe }) => {
    for (const line of lines) {
      try {
        await check(grammar, Object.freeze(line), source(recipe))
      } catch (error) {
        error.message = `${JSON.stringify(line)}: ${error.message}`
        throw error
      }
    }
  })
  await fc.assert(property, { ...settings(runs), includeErrorInReport: true, endOnFailure: !process.env.FUZZ_SHRINK })
}

/** Any string, with the awkward ones well represented. */
export const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: pick(...'-=— \t\n\r\'"\\#,.:*|>_01exabd\ud800') }),
  pick(...WORDS, 'constructor', 'toString'),
)
