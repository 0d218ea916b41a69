// A second reading of the rules for ordered parts in docs/rules.md: slow, plain, and sharing no code with the engine.
// It reads recipes. A state holds the tokens left, the letters left of a cluster, whether `--` has passed, and the
// plain options seen so far; none is ever changed, so a failed attempt leaves nothing behind.
import { allIn, hasModifier, namesIn } from './recipes.js'

/** Stands for a value that is an error if it becomes part of the result. A bad count is NaN, so that it can be added. */
const BAD = Symbol('bad')
const holdsBad = (value) =>
  value === BAD || Number.isNaN(value) || (typeof value === 'object' && Object.values(value).some(holdsBad))

const CONVERT = {
  string: (text) => text,
  integer: (text) => (/^-?\d+$/.test(text) ? Number(text) : BAD),
  choice: (text) => (['x', 'y'].includes(text) ? text : BAD),
}

const isNamed = ([kind]) => ['flag', 'counter', 'option'].includes(kind)
const isPlain = (recipe) => isNamed(recipe) || recipe[0] === 'positional'
const repeats = (recipe) => recipe[0] === 'counter' || hasModifier(recipe, 'many', 'some')
const joined = (runs) => (Array.isArray(runs[0]) ? runs.flat() : runs.reduce((sum, count) => sum + count))
const isGroup = (recipe) => recipe[0] === 'object' && !repeats(recipe)

function literalsOf([kind, args]) {
  if (kind === 'nested') return ['(', ')']
  return kind === 'literal' || kind === 'sequence' ? args.filter((arg) => typeof arg === 'string') : []
}

/** What the root object of the recipe gives for the line, or `undefined` if the line is refused. */
export function readByTheRules(root, argv) {
  const [, members] = root
  const options = allIn(root).filter(isNamed)
  const literals = allIn(root).flatMap(literalsOf)
  const named = (name, among = options) => among.filter((each) => isNamed(each) && namesIn(each[1][0]).includes(name))
  const isSwitch = (name) => named(name).length > 0 && named(name).every(([kind]) => kind !== 'option')
  const lettersOf = (token) => [...token.slice(1)].map((letter) => `-${letter}`)
  const isDashed = (token) => /^-./.test(token) && !/^-\d+$/.test(token)
  const canBeValue = (token) =>
    token !== undefined &&
    !(isDashed(token) && (token === '--' || named(token.split('=')[0]).length > 0 || lettersOf(token).every(isSwitch)))

  function option(name, attached, state) {
    if (isSwitch(name)) return { name, isBroken: attached !== undefined, state }
    if (attached !== undefined) return { name, text: attached, state }
    const [text, ...tokens] = state.tokens
    return canBeValue(text) ? { name, text, state: { ...state, tokens } } : { name, isBroken: true, state }
  }

  function letter(letters, state) {
    const [name, after] = [`-${letters[0]}`, letters.slice(1)]
    if (isSwitch(name) && after[0] !== '=') return option(name, undefined, { ...state, letters: after })
    return option(name, after ? after.replace(/^=/, '') : undefined, { ...state, letters: '' })
  }

  // Rule 2: an option, a literal, a cluster or a word, in that order.
  function next(before) {
    if (before.letters) return letter(before.letters, before)
    const [token, ...tokens] = before.tokens
    const state = { ...before, tokens }
    if (token === undefined) return { isEnd: true }
    if (state.ended) return { word: token, state }
    const [name, attached] = token.split(/=(.*)/s)
    if (named(name).length > 0) return option(name, attached, state)
    if (literals.includes(token)) return { literal: token, state }
    if (token === '--') return { isDashes: true, state: { ...state, ended: true } }
    if (!isDashed(token)) return { word: token, state }
    const last = lettersOf(name).find((each) => !isSwitch(each))
    return last === undefined || named(last).length > 0 ? letter(token.slice(1), state) : {}
  }

  // Rule 3: the plain options and `--` may stand between members.
  function pastPlain(state) {
    const piece = next(state)
    if (piece.isDashes) return pastPlain(piece.state)
    return named(piece.name, members).length > 0 ? pastPlain({ ...piece.state, seen: [...state.seen, piece] }) : state
  }

  const valueIn = ([kind, [, type]], { isBroken, text }) =>
    isBroken ? BAD : kind === 'option' ? CONVERT[type](text) : true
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

  function untouched(until = [], start = {}) {
    const state = start.letters ? pastLetters(start) : start
    if (state.letters) return { value: [], state: start }
    const stop = state.tokens.findIndex((token) => until.includes(token))
    const value = stop < 0 ? state.tokens : state.tokens.slice(0, stop)
    return { value, state: value.length > 0 ? { ...state, tokens: state.tokens.slice(value.length) } : start }
  }

  function pastLetters(state) {
    const piece = state.letters ? next(state) : {}
    return named(piece.name, members).length > 0 ? pastLetters({ ...piece.state, seen: [...state.seen, piece] }) : state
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

  const nothing = { tokens: [], letters: '', ended: false, seen: [] }
  const absent = (recipe) => match(recipe, nothing)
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
  let state = pastPlain({ ...nothing, tokens: argv })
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
