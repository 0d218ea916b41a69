// What the tokens of a line are, by docs/rules.md, for the two references. It shares no code with the engine.
// A state holds the tokens left, the letters left of a cluster, whether `--` has passed, and the plain options seen so
// far. None is ever changed, so a failed attempt leaves nothing behind.
import { allIn, namesIn } from './recipes.js'

/** The function, remembering its answers. The references ask the same things very often. */
export function remembering(answer) {
  const known = new Map()
  return (question) => known.get(question) ?? known.set(question, answer(question)).get(question)
}

/** Stands for a value that is an error if it becomes part of the result. A bad count is NaN, so that it can be added. */
export const BAD = Symbol('bad')
export const holdsBad = (value) =>
  value === BAD || Number.isNaN(value) || (typeof value === 'object' && Object.values(value).some(holdsBad))

export const CONVERT = {
  string: (text) => text,
  integer: (text) => (/^-?\d+$/.test(text) ? Number(text) : BAD),
  choice: (text) => (['x', 'y'].includes(text) ? text : BAD),
}

export const isNamed = ([kind]) => ['flag', 'counter', 'option'].includes(kind)

export function literalsOf([kind, args]) {
  if (kind === 'nested') return ['(', ')']
  return kind === 'literal' || kind === 'sequence' ? args.filter((arg) => typeof arg === 'string') : []
}

const namesOf = remembering(namesIn)

/** The state before the first token. */
export const stateOf = (tokens) => ({ tokens, letters: '', ended: false, seen: [] })

/** The functions that step through a line, for the root object of a recipe. */
export function tokensFor(root) {
  const [, members] = root
  const options = allIn(root).filter(isNamed)
  const literals = allIn(root).flatMap(literalsOf)
  const withName = remembering((name) => options.filter((each) => namesIn(each[1][0]).includes(name)))
  const named = (name, among) =>
    among ? among.filter((each) => isNamed(each) && namesOf(each[1][0]).includes(name)) : withName(name)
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
  const next = remembering(pieceAt)
  function pieceAt(before) {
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

  // The plain options and `--` may stand between members.
  function pastPlain(state) {
    const piece = next(state)
    if (piece.isDashes) return pastPlain(piece.state)
    return named(piece.name, members).length > 0 ? pastPlain({ ...piece.state, seen: [...state.seen, piece] }) : state
  }

  const valueIn = ([kind, [, type]], { isBroken, text }) =>
    isBroken ? BAD : kind === 'option' ? CONVERT[type](text) : true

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

  return { named, next, pastPlain, untouched, valueIn }
}
