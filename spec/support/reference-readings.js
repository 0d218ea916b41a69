// Lists every reading of a line by brute force, from docs/rules.md. It shares no code with the engine, merges no two
// readings, and so takes exponential time.
// A reading of a recipe has either ended, `{ state, value }`, or goes on, `{ state, ahead, take }`: `ahead` lists the
// recipes that may still come, and `take` gives what it becomes with the next token.
import { allIn, hasModifier } from './recipes.js'
import { BAD, CONVERT, isNamed, literalsOf, stateOf, tokensFor } from './reference-tokens.js'

const MOST_READINGS = 150

const repeats = (recipe) => recipe[0] === 'counter' || hasModifier(recipe, 'many', 'some')
const isItem = (recipe) => isNamed(recipe) || ['positional', 'literal'].includes(recipe[0])
const isGroup = (recipe) => ['object', 'oneOf'].includes(recipe[0]) && !repeats(recipe)
const bare = ([kind, args]) => [kind, args, []]
const asRecipe = (member) => (typeof member === 'string' ? ['literal', [member], []] : member)

/** A copy in which no recipe stands twice, and `nested` is written out by one level. */
function unfolded([kind, args, modifiers]) {
  if (kind !== 'nested') return [kind, isGroup([kind, args, modifiers]) ? args.map(unfolded) : args, modifiers]
  return unfolded(['oneOf', [args[0], ['sequence', ['(', [kind, args, [['many']]], ')'], []]], modifiers])
}

/** The members that stand in any order: those of inner objects and alternatives too. */
const leavesOf = (recipe) => (isGroup(recipe) ? recipe[1].flatMap(leavesOf) : [recipe])

/** `{ value }` for a recipe whose leaves took these values, or `undefined` if something is lacking or conflicts. */
function assembled(recipe, taken = new Map()) {
  const [kind, args, modifiers] = recipe
  const isGiven = (member) => leavesOf(member).some((leaf) => taken.has(leaf))
  const values = taken.get(recipe)
  if (values) return { value: kind === 'counter' ? values.length : repeats(recipe) ? values : values.at(-1) }
  if (hasModifier(recipe, 'many', 'some')) return hasModifier(recipe, 'many') ? { value: [] } : undefined
  if (modifiers.length > 0 && !isGiven(recipe)) return { value: modifiers[0][1] }
  if (kind === 'nested') return assembled(unfolded(recipe))
  if (kind === 'oneOf') {
    const given = args.filter(isGiven)
    return given.length > 1 ? undefined : (given[0] ? given : args).map((each) => assembled(each, taken)).find(Boolean)
  }
  if (kind !== 'object' && kind !== 'sequence') return { flag: { value: false }, counter: { value: 0 } }[kind]
  const found = args.map((member) => assembled(asRecipe(member), taken))
  if (!found.every(Boolean)) return undefined
  const all = found.map(({ value }) => value)
  return { value: kind === 'sequence' ? rowValue(all) : Object.fromEntries(all.map((value, at) => [`k${at}`, value])) }
}

const rowValue = (values) => (values.length === 1 ? values[0] : values)

/** Whether no `oneOf` has two alternatives among the leaves. */
function agree(recipe, leaves) {
  if (!isGroup(recipe)) return true
  const given = recipe[1].filter((member) => leavesOf(member).some((leaf) => leaves.includes(leaf)))
  return (recipe[0] === 'object' || given.length < 2) && given.every((member) => agree(member, leaves))
}

/**
 * The readings of a line for the root object of a recipe, the preferred one first, each as `{ value, isInterleaved }`.
 * Gives `undefined` if there are too many to list.
 */
export function allReadings(root, argv) {
  const { named, next, pastPlain, untouched, valueIn } = tokensFor(root)

  /** The item's reading of the next token, if it takes it. */
  function item(recipe, state, { isReserved }) {
    const [kind, args] = recipe
    const piece = next(pastPlain(state))
    if (kind === 'literal') return args.includes(piece.literal) ? [{ state: piece.state, value: args[0] }] : []
    const word = piece.word ?? (isReserved ? undefined : piece.literal)
    if (kind === 'positional' ? word === undefined : named(piece.name, [recipe]).length === 0) return []
    const value = kind === 'positional' ? CONVERT[args[1]](word) : valueIn(recipe, piece)
    return value === BAD ? [] : [{ state: piece.state, value }]
  }

  /** The members of a sequence, one after another. */
  function row([member, ...later], state, values = []) {
    if (member === undefined) return [{ state, value: rowValue(values) }]
    const isNeeded = later.some((each) => each[0] !== 'rest' && !assembled(asRecipe(each)))
    const onward = (reading) =>
      reading.take
        ? {
            ...reading,
            ahead: [...reading.ahead, ...later.map(asRecipe)],
            // While a later member is needed, no other occurrence can begin, so an option may count again.
            take: (now, how) => reading.take(now, { ...how, mayRepeat: how.mayRepeat || isNeeded }).flatMap(onward),
          }
        : row(later, reading.state, typeof member === 'string' ? values : [...values, reading.value])
    return (member[0] === 'rest' ? [untouched(member[1][1]?.until, state)] : begin(asRecipe(member), state)).flatMap(
      onward,
    )
  }

  const begin = (recipe, state) => group(unfolded(recipe), state, { taken: new Map(), open: [], passed: [] })

  /** The readings of one occurrence of an ordered part, before its first token. */
  const occurrence = (leaf, state) =>
    (leaf[0] === 'sequence' ? row(leaf[1], state) : begin(bare(leaf), state)).filter(({ take }) => take)

  /** How a token is read inside a leaf: an option does not count again where it could begin another occurrence. */
  function inside(leaf, state, how) {
    const couldBegin = repeats(leaf) && canBegin(leaf, next(pastPlain(state)).name)
    return couldBegin ? { ...how, mayRepeat: false } : how
  }

  function canBegin(recipe, name) {
    const [kind, args] = recipe
    if (isItem(recipe) || kind === 'rest') return named(name, [recipe]).length > 0
    const members = args.map(asRecipe)
    const needed = kind === 'sequence' ? members.findIndex((member) => !assembled(member)) : -1
    return members.slice(0, needed < 0 ? undefined : needed + 1).some((member) => canBegin(member, name))
  }

  /**
   * Members in any order. `taken` has the values of each leaf, `open` the occurrences that have begun and not ended,
   * the latest last, and `passed` the positionals that have passed a word on, and so take no more.
   */
  function group(recipe, state, progress) {
    const { taken, open, passed } = progress
    const given = [...taken.keys(), ...open.map(({ leaf }) => leaf)]
    const withRoom = leavesOf(recipe).filter(
      (leaf) => (repeats(leaf) || !given.includes(leaf)) && !passed.includes(leaf) && agree(recipe, [...given, leaf]),
    )

    function after(leaf, readings, changes) {
      const others = open.filter((each) => each.leaf !== leaf)
      return readings.flatMap((reading) =>
        group(recipe, reading.state, {
          ...progress,
          ...changes,
          open: reading.take ? [...others, { leaf, reading }] : others,
          taken: reading.take ? taken : new Map(taken).set(leaf, [...(taken.get(leaf) ?? []), reading.value]),
        }),
      )
    }

    function take(now, how) {
      const piece = next(pastPlain(now))
      // Only an option, or a literal that looks like one, may stand between the members of an occurrence.
      const mayInterrupt = piece.name !== undefined || piece.literal === '-and'
      const interrupting = { ...now, isInterleaved: true }
      const goingOn = open
        .toReversed()
        .flatMap(({ leaf, reading }, at) =>
          at === 0 || mayInterrupt
            ? after(leaf, reading.take(at === 0 ? now : interrupting, inside(leaf, now, how)))
            : [],
        )
      if (open.length > 0 && !mayInterrupt) return goingOn
      const from = open.length > 0 ? interrupting : now
      const beginning = withRoom.flatMap((leaf, at) => {
        if (open.some((each) => each.leaf === leaf) || (open.length >= 3 && !isItem(leaf))) return []
        const readings = isItem(leaf)
          ? item(leaf, from, how)
          : occurrence(leaf, from).flatMap((reading) => reading.take(from, inside(leaf, now, how)))
        const passing = withRoom.slice(0, at).filter((each) => each[0] === 'positional' && item(each, from, how)[0])
        return after(leaf, readings, { passed: [...passed, ...passing] })
      })
      return [...goingOn, ...beginning]
    }

    const full = [...taken.keys()].filter((leaf) => isNamed(leaf) && !repeats(leaf))
    const again = (now, how) =>
      how.mayRepeat
        ? full.flatMap((leaf) =>
            after(leaf, item(leaf, { ...now, isInterleaved: now.isInterleaved || open.length > 0 }, how)),
          )
        : []
    const whole = open.length === 0 && assembled(recipe, taken)
    return [
      ...(open.length + withRoom.length > 0
        ? [{ state, take, ahead: [...withRoom, ...open.flatMap(({ reading }) => reading.ahead)] }]
        : []),
      ...(whole ? [{ state, ...whole }] : []),
      ...(full.length > 0 ? [{ state, take: again, ahead: [] }] : []),
    ]
  }

  /** The plain options take no part in a reading, so their values are put in at the end. A bad one is an error. */
  function withPlainOptions({ state, value }) {
    const { seen, isInterleaved } = pastPlain(state)
    const valuesOf = (member) =>
      seen.filter(({ name }) => named(name, [member])[0]).map((each) => valueIn(member, each))
    if (root[1].flatMap(valuesOf).includes(BAD)) return { value: undefined }
    const given = root[1].flatMap((member, at) =>
      valuesOf(member).length > 0 ? [[`k${at}`, assembled(member, new Map([[member, valuesOf(member)]])).value]] : [],
    )
    return { value: { ...value, ...Object.fromEntries(given) }, isInterleaved }
  }

  // The readings that are furthest behind go on together, since a literal is reserved if any of them could still take it.
  const leftOf = ({ state }) => [pastPlain(state)].map(({ tokens, letters }) => 100 * tokens.length + letters.length)[0]
  let readings = begin(root, stateOf(argv))
  while (readings.length <= MOST_READINGS) {
    readings = readings.filter((reading) => !!reading.take === leftOf(reading) > 0)
    const most = Math.max(0, ...readings.map(leftOf))
    if (most === 0) return readings.flatMap(withPlainOptions)
    const behind = readings.filter((reading) => leftOf(reading) === most)
    const reserved = new Set(['-and', ...behind.flatMap(({ ahead }) => ahead.flatMap(allIn).flatMap(literalsOf))])
    readings = readings.flatMap((reading) => {
      if (!behind.includes(reading)) return reading
      const { literal } = next(pastPlain(reading.state))
      return reading.take(reading.state, { mayRepeat: true, isReserved: reserved.has(literal) })
    })
  }
  return undefined
}
