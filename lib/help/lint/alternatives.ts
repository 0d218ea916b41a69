// Finds alternatives that are never chosen. Each rule here is certain; where none applies, nothing is reported.
import { mayBeAbsent, occurrenceOf } from '../../../combinators/grammar/occurrence.js'
import { resolved } from '../../../combinators/grammar/resolution.js'
import {
  absenceOf,
  type GrammarNode,
  itemsOf,
  labelOf,
  namesOf,
  type OptionNode,
  type WordsNode,
} from '../../../combinators/grammar/tree.js'
import { allNodesIn, flatMembersOf, mayRefuse } from './nodes.js'
import { acceptsAllOf } from './types.js'

// Recursive grammars are compared only this deep.
const DEEPEST = 8

const isSubset = (some: readonly string[], all: readonly string[]): boolean => some.every((name) => all.includes(name))

/** Whether all that can stand for the narrow item, beside the line, can stand for the wide one. */
const hasSourcesOf = (wide: OptionNode | WordsNode, narrow: OptionNode | WordsNode): boolean =>
  isSubset(narrow.env ?? [], wide.env ?? [])

function occursAsFreely(wide: GrammarNode, narrow: GrammarNode): boolean {
  const [outer, inner] = [occurrenceOf(wide), occurrenceOf(narrow)]
  return Math.max(1, outer.min) <= Math.max(1, inner.min) && outer.max >= inner.max
}

function optionCovers(wide: OptionNode, narrow: OptionNode): boolean {
  const spelling = ({ arity, isPrefix, mayBeBare, verbatim, local, types, repeat }: OptionNode): string =>
    [arity, !isPrefix, !mayBeBare, !verbatim, !local, types?.length, !repeat].join()
  const [outer, inner] = [wide.types ?? [wide.type], narrow.types ?? [narrow.type]]
  return (
    isSubset(narrow.names, wide.names) &&
    isSubset(narrow.negations, wide.negations) &&
    spelling(wide) === spelling(narrow) &&
    outer.every((type, at) => acceptsAllOf(type, inner[at] ?? type))
  )
}

const wordsCover = (wide: WordsNode, narrow: WordsNode): boolean =>
  wide.kind === narrow.kind &&
  !wide.afterDashes === !narrow.afterDashes &&
  !wide.verbatim === !narrow.verbatim &&
  `${wide.until}` === `${narrow.until}` &&
  acceptsAllOf(wide.type, narrow.type)

const isOption = ({ kind }: GrammarNode): boolean => kind === 'option'

/** Members in turn. The wide list may go on with some that can be left out, or end in one that takes all the others. */
function coverInTurn(wide: readonly GrammarNode[], narrow: readonly GrammarNode[], depth: number): boolean {
  const [first, ...others] = wide
  const [next, ...more] = narrow
  if (!first || !next) return !next && wide.every(mayBeAbsent)
  if (!covers(first, next, depth)) return false
  const takesAll = others.length === 0 && first.kind === 'positional' && occurrenceOf(first).max === Infinity
  const isTaken = (member: GrammarNode): boolean => member.kind === 'positional' && coversGiven(first, member, depth)
  return (takesAll && more.every(isTaken)) || coverInTurn(others, more, depth)
}

/** An object's members: options by name, and the others in turn. */
function coverInAnyOrder(wide: readonly GrammarNode[], narrow: readonly GrammarNode[], depth: number): boolean {
  const [outer, inner] = [wide.filter(isOption), narrow.filter(isOption)]
  const isShared = (option: GrammarNode): boolean => inner.some((other) => covers(option, other, depth))
  const rest = (members: readonly GrammarNode[]): GrammarNode[] =>
    members.filter((member) => !isOption(member) && member.kind !== 'constant')
  return (
    inner.every((option) => outer.some((other) => covers(other, option, depth))) &&
    outer.every((option) => isShared(option) || mayBeAbsent(option)) &&
    coverInTurn(rest(wide), rest(narrow), depth)
  )
}

/** Whether `wide` reads every line that gives something of `narrow`. */
function coversGiven(wide: GrammarNode, narrow: GrammarNode, above: number): boolean {
  const depth = above + 1
  if (narrow.kind === 'constant') return true
  if (depth > DEEPEST || mayRefuse(wide)) return false
  if (narrow.kind === 'lazy') return coversGiven(wide, resolved(narrow), depth)
  if (wide.kind === 'lazy') return coversGiven(resolved(wide), narrow, depth)
  if (narrow.kind === 'oneOf') return narrow.members.every((member) => coversGiven(wide, member, depth))
  if (wide.kind === 'oneOf') return wide.members.some((member) => coversGiven(member, narrow, depth))
  if (wide.kind === 'object' && wide.constraints.length > 0) return false
  if (wide.kind === 'object' || narrow.kind === 'object')
    return coverInAnyOrder(flatMembersOf(wide, 'object'), flatMembersOf(narrow, 'object'), depth)
  if (wide.kind === 'sequence' || narrow.kind === 'sequence')
    return coverInTurn(flatMembersOf(wide, 'sequence'), flatMembersOf(narrow, 'sequence'), depth)
  if (!occursAsFreely(wide, narrow)) return false
  if (wide.kind === 'repeat') return narrow.kind === 'repeat' && coversGiven(wide.body, narrow.body, depth)
  if (wide.kind === 'literal') return narrow.kind === 'literal' && isSubset(namesOf(narrow), namesOf(wide))
  if (!('type' in wide) || !('type' in narrow) || !hasSourcesOf(wide, narrow)) return false
  if (wide.kind === 'option') return narrow.kind === 'option' && optionCovers(wide, narrow)
  return narrow.kind !== 'option' && wordsCover(wide, narrow)
}

/** Whether the node has a result for a line that gives nothing of it. */
const takesNothing = (node: GrammarNode): boolean => mayBeAbsent(node) && ![...allNodesIn(node).keys()].some(mayRefuse)

/** Whether `wide` reads every line that `narrow` does. */
const covers = (wide: GrammarNode, narrow: GrammarNode, depth: number): boolean =>
  coversGiven(wide, narrow, depth) && (!mayBeAbsent(narrow) || takesNothing(wide))

function nameFor(member: GrammarNode, at: number): string {
  const labels = [...new Set(itemsOf(member).map(labelOf))]
  return `alternative ${at + 1} (${labels.length > 0 ? labels.slice(0, 4).join(' ') : 'a constant'}${labels.length > 4 ? ' …' : ''})`
}

/** A message for each alternative of a `oneOf` whose every line an earlier one reads. */
export function hiddenAlternatives(node: GrammarNode): string[] {
  if (node.kind !== 'oneOf') return []
  // Commands are told apart by name, and there may be thousands.
  const rivals = [...node.members.entries()].filter(([, { kind }]) => kind !== 'command')
  return rivals.flatMap(([at, member], place) => {
    const earlier = rivals.slice(0, place)
    const isEmpty = itemsOf(member).length === 0
    const onEmptyLine = earlier.find(([, other]) => takesNothing(other))
    const hider = isEmpty ? onEmptyLine : earlier.find(([, other]) => coversGiven(other, member, 0))
    if (!hider || (mayBeAbsent(member) && !onEmptyLine)) return []
    const [hidden, hiding] = [nameFor(member, at), nameFor(hider[1], hider[0])]
    const isRequirable = isEmpty && itemsOf(hider[1]).length > 0
    const remedy = absenceOf(hider[1]) ? 'Remove the default of that one' : 'Mark that one .required()'
    return isRequirable
      ? `In a oneOf, ${hidden} is never chosen, since ${hiding} also fits a line that gives nothing. ${remedy}.`
      : `In a oneOf, ${hidden} is never chosen, since ${hiding} reads every line that it does. Put the narrower one first, or remove one.`
  })
}
