// The greedy reading of docs/rules.md, stated a second time: slow, plain, and sharing no code with the engine.
import { hasModifier } from './recipes.js'
import { BAD, CONVERT, holdsBad, isNamed, stateOf, tokensFor } from './reference-tokens.js'

const isPlain = (recipe) => isNamed(recipe) || recipe[0] === 'positional'
const repeats = (recipe) => recipe[0] === 'counter' || hasModifier(recipe, 'many', 'some')
const joined = (runs) => (Array.isArray(runs[0]) ? runs.flat() : runs.reduce((sum, count) => sum + count))
const isGroup = (recipe) => recipe[0] === 'object' && !repeats(recipe)

/** What the root object of the recipe gives for the line, or `undefined` if the greedy reading fails. */
export function readGreedily(root, argv) {
  const [, members] = root
  const { named, next, pastPlain, untouched, valueIn } = tokensFor(root)
  const reads = (recipe, state) => [match(recipe, state)].find((found) => found && found.state !== state)

  // Rule 5: as many as it can, each of at least one token, and none is given back.
  function repetition(recipe, state) {
    const first = reads(recipe, state)
    if (!first) return { value: [], state }
    const others = repetition(recipe, first.state)
    return { value: [first.value, ...others.value], state: others.state }
  }

  // Rule 4: in any order, those of inner objects included, up to the first token that none can still take.
  function anyOrder(recipe, start) {
    const leavesOf = (group) => group[1].flatMap((member) => (isGroup(member) ? leavesOf(member) : [member]))
    const runs = new Map(leavesOf(recipe).map((leaf) => [leaf, []]))
    let state = start
    for (;;) {
      let found
      const taker = [...runs.keys()].find((leaf) => {
        found = (repeats(leaf) || runs.get(leaf).length === 0) && reads(leaf, state)
        return found
      })
      if (!taker) break
      runs.get(taker).push(found.value)
      state = found.state
    }
    function assembled(member) {
      if (!isGroup(member)) return runs.get(member).length > 0 ? { value: joined(runs.get(member)) } : absent(member)
      const isGiven = leavesOf(member).some((leaf) => runs.get(leaf).length > 0)
      return !isGiven && hasModifier(member, 'optional') ? { value: undefined } : keyed(member[1].map(assembled))
    }
    const whole = assembled(recipe)
    return whole && { ...whole, state }
  }

  function inTurn(parts, state) {
    if (parts.length === 0) return { value: [], state }
    const isSilent = typeof parts[0] === 'string'
    const first = match(isSilent ? ['literal', [parts[0]], []] : parts[0], state)
    const others = first && inTurn(parts.slice(1), first.state)
    return others && { value: isSilent ? others.value : [first.value, ...others.value], state: others.state }
  }

  function match(recipe, state) {
    const [kind, args, modifiers] = recipe
    const [method, given] = modifiers.at(-1) ?? []
    const inner = [kind, args, modifiers.slice(0, -1)]
    if (method === 'many') return repetition(inner, state)
    if (method === 'some') return [repetition(inner, state)].find(({ value }) => value.length > 0)
    if (method) return reads(inner, state) ?? { value: given, state }
    const piece = next(pastPlain(state))
    const isMine = named(piece.name, [recipe]).length > 0
    switch (kind) {
      case 'flag':
        return isMine ? { value: valueIn(recipe, piece), state: piece.state } : { value: false, state }
      case 'counter': {
        const run = repetition(['flag', args, []], state)
        return { ...run, value: holdsBad(run.value) ? Number.NaN : run.value.length }
      }
      case 'option': {
        // Rule 6: where a name has several types, the value chooses.
        const value = isMine && valueIn(recipe, piece)
        const declines = value === BAD && !piece.isBroken && named(piece.name).some((other) => other[1][1] !== args[1])
        return isMine && !declines ? { value, state: piece.state } : undefined
      }
      case 'positional': {
        const value = piece.word === undefined ? BAD : CONVERT[args[1]](piece.word)
        return value === BAD ? undefined : { value, state: piece.state }
      }
      case 'literal':
        return args.includes(piece.literal) ? { value: args[0], state: piece.state } : undefined
      case 'rest':
        return untouched(args[1]?.until, state)
      case 'sequence': {
        const found = inTurn(args, state)
        return found?.value.length === 1 ? { ...found, value: found.value[0] } : found
      }
      case 'object':
        return anyOrder(recipe, state)
      case 'nested':
        return match(['oneOf', [args[0], ['sequence', ['(', [kind, args, [['many']]], ')'], []]], []], state)
      default: {
        // Rule 5: the first that is complete and reads a token, else the first that is complete.
        const found = args.map((member) => match(member, state)).filter(Boolean)
        return found.find((each) => each.state !== state) ?? found[0]
      }
    }
  }

  const absent = (recipe) => match(recipe, stateOf([]))
  const keyed = (found) =>
    found.every(Boolean) ? { value: Object.fromEntries(found.map(({ value }, at) => [`k${at}`, value])) } : undefined

  /** A word, an ordered part, or one occurrence of a repeated one. */
  function turnOf(member, piece, state) {
    const [kind, args, modifiers] = member
    if (isPlain(member) && (kind !== 'positional' || !('word' in piece))) return undefined
    const found = isPlain(member)
      ? { value: CONVERT[args[1]](piece.word), state: piece.state }
      : reads(repeats(member) ? [kind, args, modifiers.slice(0, -1)] : member, state)
    return found && repeats(member) ? { ...found, value: [found.value] } : found
  }

  // Rules 1 and 2: a part reads as far as it can, but between occurrences a word goes to the first member with room.
  const runs = members.map(() => [])
  let state = pastPlain(stateOf(argv))
  let last
  for (let piece = next(state); !piece.isEnd; piece = next(state)) {
    const goesOn = last !== undefined && !('word' in piece)
    let found
    last = [...(goesOn ? [last] : []), ...members.keys()].find((at) => {
      found = (repeats(members[at]) || runs[at].length === 0) && turnOf(members[at], piece, state)
      return found
    })
    if (!found) return undefined
    runs[last].push(found.value)
    state = pastPlain(found.state)
  }
  const results = members.map((member, at) => {
    const values = state.seen
      .filter(({ name }) => named(name, [member]).length > 0)
      .map((piece) => valueIn(member, piece))
    if (values.includes(BAD)) return undefined
    if (values.length > 0) return { value: repeats(member) ? values : values.at(-1) }
    return runs[at].length > 0 ? { value: joined(runs[at]) } : absent(member)
  })
  const value = keyed(results)?.value
  return holdsBad(value) ? undefined : value
}
