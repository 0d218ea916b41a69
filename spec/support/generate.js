// Seeded generators of grammars and of lines that mostly fit them. FUZZ_RUNS scales the runs; FUZZ_SEED picks the seed.
import { GrammarError, program } from 'argweave'
import fc from 'fast-check'
import { build, phrasesOf, sentenceOf, sourceOf, TYPES } from './recipes.js'

export const settings = (runs) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: runs * Number(process.env.FUZZ_RUNS ?? 1),
})

const COMMANDS = ['go', 'gone', 'add', 'db:x', 'help']
const NAMES = ['-a, --all', '-b', '--color', '-d, --depth', '--all-in', '-4', '-h']
// A scope's plain options and its ordered parts may not share a name.
const NAMES_IN_ORDER = ['-i', '-o, --out', '-name', '-n', '--in']
export const LITERALS = ['to', '!', '-and', ';', '+']
const WORDS = ['1', '2', 'x', 'y', 'x,y', '', '-', '-7', '-x', '--', '=', 'a b', '—all', '__proto__', ...COMMANDS]

export const pick = (...items) => fc.constantFrom(...items)
const often = (weight, arbitrary) => ({ arbitrary, weight })
export const several = (item, maxLength) => fc.array(item, { minLength: 1, maxLength })
export const recipe = (kind, args, modifiers = pick([])) => fc.tuple(pick(kind), args, modifiers)
const both = (...lists) => fc.tuple(...lists).map((parts) => parts.flat())

const typed = (make) => fc.oneof(...Object.entries(TYPES).map(([type, { sample }]) => make(type, sample)))
const absence = (value) => pick([['optional']], [['optional']], [['default', value]], [], [['many']], [['some']])
const extras = pick([], [], [], [['local']], [['once']], [['hidden']])

function arities(sample, rare) {
  const usual = [[], [], [], [['variadic']], [['implicit', sample]], [['implicit', sample, { detached: true }]]]
  return pick(...usual, ...(rare ? [[], [], [['verbatim']], [['variadic'], ['implicit']]] : []))
}

const valued = (names, rare) =>
  typed((type, sample) =>
    arities(sample, rare).chain((arity) => {
      const absent = absence(arity[0]?.[0] === 'variadic' ? [sample] : sample)
      return recipe('option', fc.tuple(names, pick(type)), both(pick(arity), absent, extras))
    }),
  )

const switches = (names) => fc.tuple(pick('flag', 'flag', 'counter'), fc.tuple(names), extras)
const negatable = recipe('flag', pick(['--[no-]milk']), pick([], [['default', true]], [['optional']]))
const positional = (more = pick([])) =>
  typed((type, sample) => recipe('positional', pick(['word', type]), both(absence(sample), more)))
const tuple = (names) =>
  recipe(
    'option',
    fc.tuple(names, pick('string'), pick('integer', 'string')),
    absence(['x', 1]).filter(([first]) => first?.[0] !== 'default'),
  )
const prefixed = (prefixes) =>
  typed((type, sample) => recipe('prefixed', fc.tuple(prefixes, pick(type)), absence(sample)))

const bounded = pick([['many', { max: 2 }]], [['many', { min: 2 }]], [['many', { min: 1, max: 3 }]])
const rareLeaf = (names) =>
  fc.oneof(
    recipe('positional', pick(['word', 'string']), both(pick([['verbatim']]), absence('x'))),
    recipe('positional', pick(['word', 'string'], ['word', 'integer']), bounded),
    recipe('option', fc.tuple(names, pick('string')), bounded),
  )

const usualLeaf = fc.oneof(switches(pick(...NAMES)), negatable, valued(pick(...NAMES), false), positional())
const anyLeaf = fc.oneof(
  often(6, usualLeaf),
  often(2, valued(pick(...NAMES, '-all', '-bad'), true)),
  tuple(pick('-p, --pair', '-d')),
  prefixed(pick('if=', '+', '-', '-X')),
  positional(pick([['afterDashes']])),
  rareLeaf(pick(...NAMES)),
)

const leafInOrder = fc.oneof(
  often(2, switches(pick(...NAMES_IN_ORDER))),
  often(4, valued(pick(...NAMES_IN_ORDER), true)),
  often(3, positional()),
  often(2, recipe('literal', fc.uniqueArray(pick(...LITERALS), { minLength: 1, maxLength: 2 }))),
  tuple(pick('--at')),
  prefixed(pick('of=', '@')),
  rareLeaf(pick(...NAMES_IN_ORDER)),
  recipe('oneOf', fc.uniqueArray(pick(...LITERALS), { minLength: 1, maxLength: 2 })),
)

const repetition = fc.oneof(often(5, pick([['many']], [['some']])), bounded)
const anyCount = pick([], [], [['optional']], [['many']], [['some']])

function partsAround(inner) {
  const member = fc.oneof(often(3, inner), pick(...LITERALS))
  const ending = pick([], [], [], [], [], [['rest', ['rest'], []]], [['rest', ['words', { until: [';'] }], []], ';'])
  return {
    sequence: recipe('sequence', both(several(member, 3), ending), anyCount),
    group: (counts) => fc.tuple(pick('object', 'oneOf'), several(inner, 3), counts),
    nested: recipe('nested', fc.tuple(inner), anyCount),
  }
}

function insideOrder(depth) {
  if (depth === 0) return leafInOrder
  const { sequence, group, nested } = partsAround(insideOrder(depth - 1))
  const command = recipe('command', fc.tuple(pick('do'), leafInOrder))
  return fc.oneof(often(12, leafInOrder), often(3, sequence), often(3, group(anyCount)), nested, command)
}

const { sequence, group, nested } = partsAround(insideOrder(1))
const orderedPart = fc.oneof(often(4, sequence), often(4, group(repetition)), nested)

/** A command's grammar. Unless `isRich`, it keeps to the commonest parts, so that those meet often. */
export function scope(depth, isRich) {
  const leaf = isRich ? anyLeaf : usualLeaf
  const plain = recipe('object', fc.array(leaf, { maxLength: 3 }))
  const alternatives = recipe('oneOf', several(plain, 3), pick([], [['optional']]))
  const rich = [
    often(7, orderedPart),
    recipe('oneOf', several(fc.oneof(orderedPart, leaf), 2), pick([], [['optional']])),
    recipe('merge', several(fc.oneof(plain, alternatives), 2)),
    recipe('lazy', fc.tuple(fc.oneof(leaf, orderedPart))),
  ]
  const member = fc.oneof(often(8, leaf), alternatives, ...(isRich ? rich : []))
  const rests = [[], ...(isRich ? [[['verbatim']], [['afterDashes']]] : [])].map((more) => [['rest', ['rest'], more]])
  const collector = pick(...Array(isRich ? 12 : 6).fill([]), ...rests, [['leftovers', [], []]])
  const constraint = pick([], [], [], ...['conflicts', 'together', 'requires'].map((kind) => [[kind, 'k0', 'k1']]))
  const commands =
    depth === 0
      ? pick([])
      : fc.oneof(often((isRich ? 7 : 3) - depth, pick([])), often(2 * depth - 1, commandSet(depth, isRich)))
  return fc
    .tuple(fc.array(member, { minLength: Number(isRich), maxLength: isRich ? 3 : 4 }), collector, commands, constraint)
    .map(([own, last, set, rule]) => ['object', [...own, ...last, ...set], own.length > 1 ? rule : []])
}

function commandSet(depth, isRich) {
  const modifiers = pick([], [], [], [], [['asDefault']], [['isolated']])
  const body = scope(depth - 1, isRich)
  // Siblings often get one body, so that there is something to share.
  return body.chain((common) => {
    const command = fc.tuple(pick(...COMMANDS), fc.oneof(fc.constant(common), body), modifiers)
    return fc
      .tuple(
        pick('chain', 'chain', 'oneOf'),
        fc.uniqueArray(command, { minLength: 1, maxLength: 3, selector: ([name]) => name }),
      )
      .map(([kind, list]) => [[kind, list.map(([name, args, more]) => ['command', [name, args], more]), []]])
  })
}

function compile([recipe, chosen]) {
  const source = `program('app', ${sourceOf(recipe)}, ${JSON.stringify(chosen)})`
  /** The same program from another recipe, or with the hooks of `build`. */
  const rebuilt = (hooks, other = recipe) => program('app', build(other, hooks), chosen)
  try {
    return { grammar: rebuilt().validate(), recipe, rebuilt, source }
  } catch (error) {
    if (error instanceof GrammarError) return undefined
    throw error
  }
}

const NOISE = [...WORDS, '-ab', '-ad1', '--al', '--col=x', '-b=', '--nope', '-in', '-ai1', '(', ...LITERALS]

/** A function that picks whole numbers below its argument, the same ones for the same seed. */
export function picker(seed) {
  let state = (seed % 2147483646) + 1
  return (limit) => {
    state = (state * 48271) % 2147483647
    return Math.floor((state / 2147483647) * limit)
  }
}

/** Lines of phrases in no order, and sentences with up to two slips. */
function linesFor(recipe, seed, noise) {
  const below = picker(seed)
  const pool = [['x'], ...phrasesOf(recipe)]
  const phrase = () => (below(6) > 0 ? pool[below(pool.length)] : [noise[below(noise.length)]])
  function sentence() {
    const phrases = sentenceOf(recipe, below)
    for (let slips = below(4) - 1; slips > 0; slips--) {
      const taken = phrases.splice(below(phrases.length), below(2))
      phrases.splice(below(phrases.length + 1), 0, ...[taken, [], [phrase()]][below(3)])
    }
    return phrases
  }
  return Array.from({ length: 40 }, (_, at) => (at % 2 ? sentence() : Array.from({ length: below(8) }, phrase)).flat())
}

const anySettings = pick({}, {}, {}, { abbreviate: true }, { abbreviate: true }, { clusters: false })

/** A working program from one of the recipes, and forty lines for it. */
export const programsOf = (recipes, chosen = anySettings, noise = NOISE) =>
  fc.tuple(fc.tuple(recipes, chosen).map(compile).filter(Boolean), fc.noBias(fc.nat())).map(([made, seed]) => ({
    ...made,
    lines: linesFor(made.recipe, seed, noise),
    [fc.toStringMethod]: () => made.source,
  }))

export const programs = programsOf(fc.oneof(scope(2, false), scope(2, true)))

/** Checks a property on every line of every generated program, naming the line that fails. */
export async function forEachLine(runs, check, among = programs) {
  const property = fc.asyncProperty(among, async (made) => {
    for (const line of made.lines) {
      try {
        await check(made.grammar, Object.freeze(line), made)
      } catch (error) {
        throw new Error(`${JSON.stringify(line)}: ${error.message}`, { cause: error })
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
