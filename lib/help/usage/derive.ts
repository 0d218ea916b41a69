// Reads the shape of a usage line out of the grammar.

import { accumulates, mayBeAbsent, occurrenceOf } from '../../../combinators/grammar/occurrence.js'
import { resolved } from '../../../combinators/grammar/resolution.js'
import {
  type GrammarNode,
  isOrdered,
  type LeafNode,
  labelOf,
  literalOf,
  type ObjectNode,
} from '../../../combinators/grammar/tree.js'
import { briefTerm, looksLikeOption, tokenTerm, valuesOf } from '../terms.js'
import type { Texts } from '../texts.js'
import { isLeaf, visibleItemsOf, visibleLeavesOf } from '../walk.js'
import { EMPTY, type Shape, Shapes } from './shapes.js'

// With more optional options than this, the line says [OPTIONS] instead.
const MOST_SPELT_OUT = 5

const isOptionalOption = (node: GrammarNode): boolean =>
  node.kind === 'option' && mayBeAbsent(node) && !node.notes.hidden

const isAfterDashes = (node: GrammarNode): boolean => 'afterDashes' in node && !!node.afterDashes

/** The help group that all the items are in, if there is one. */
const titleOf = ([first, ...others]: readonly GrammarNode[]): string | undefined =>
  others.every(({ notes }) => notes.group === first?.notes.group) ? first?.notes.group : undefined

/** The members of nested objects that are nothing but a grouping. */
function flatten(node: GrammarNode): GrammarNode[] {
  if (node.kind === 'lazy' && mayBeAbsent(node) === mayBeAbsent(resolved(node))) {
    if (resolved(node).kind === 'object') return flatten(resolved(node))
  }
  const isPlain = node.kind === 'object' && node.members.every(mayBeAbsent) === mayBeAbsent(node)
  return isPlain ? node.members.flatMap(flatten) : [node]
}

const PLACES = { options: 0, words: 1, rest: 2, command: 3, afterDashes: 4 }

const isOpenRest = (leaf: LeafNode): boolean => leaf.kind === 'rest' && !leaf.until

/** What an object's member is, in the order in which these can stand on a line. */
function placeOf(member: GrammarNode): number {
  if (isAfterDashes(member)) return PLACES.afterDashes
  const items = visibleItemsOf(member)
  if (items.some(({ kind }) => kind === 'command')) return PLACES.command
  if (member.kind === 'rest') return PLACES.rest
  const hasWords = items.some((item) => (item.kind === 'literal' ? !looksLikeOption(item) : item.kind !== 'option'))
  return hasWords ? PLACES.words : PLACES.options
}

/** An object's members as they were declared, except where a line written in that order would be read otherwise. */
function inUsageOrder(members: readonly GrammarNode[]): GrammarNode[] {
  // A rest takes the options that come after it, and a verbatim one those after the word before it.
  const hasRest = members.some((member) => visibleLeavesOf(member).some(isOpenRest))
  const rankOf = (member: GrammarNode): number => Math.max(placeOf(member), hasRest ? PLACES.options : PLACES.words)
  return members
    .map((member) => ({ member, rank: rankOf(member) }))
    .sort((one, other) => one.rank - other.rank)
    .map(({ member }) => member)
}

/** The items that show their own values: those that allow just one, and namesakes that the value tells apart. */
function showingValues(bodies: readonly GrammarNode[]): Set<LeafNode> {
  const showing = bodies.flatMap((body) => {
    const leaves = visibleLeavesOf(body)
    const variants = new Map<string, Set<string>>()
    for (const leaf of leaves)
      variants.set(labelOf(leaf), (variants.get(labelOf(leaf)) ?? new Set()).add(valuesOf(leaf).join('\n')))
    const hasRival = (leaf: LeafNode): boolean => (variants.get(labelOf(leaf))?.size ?? 0) > 1
    return leaves.filter((leaf) => valuesOf(leaf).length === 1 || (valuesOf(leaf).length > 0 && hasRival(leaf)))
  })
  return new Set(showing)
}

/** The shapes of the bodies along a path of commands, and of the nodes in them. */
export class Derivation {
  readonly make = new Shapes()
  readonly #keys = new Map<Shape, string>()
  readonly #titles = new Map<Shape, string>()
  readonly #known = { unordered: new Map<GrammarNode, Shape>(), ordered: new Map<GrammarNode, Shape>() }
  readonly #showsValues: ReadonlySet<LeafNode>
  readonly #texts: Texts

  constructor(bodies: readonly GrammarNode[], texts: Texts) {
    this.#showsValues = showingValues(bodies)
    this.#texts = texts
  }

  /** The node, in square brackets if it may be left out. */
  shapeOf(node: GrammarNode, isInsidePart: boolean): Shape {
    const given = this.whenGiven(node, isInsidePart)
    return mayBeAbsent(node) ? this.make.optional(given) : given
  }

  /** What a body shows before a subcommand's name: its positionals, and the options that must be given. */
  leadingShapeOf(body: GrammarNode): Shape {
    const isShown = (member: GrammarNode): boolean =>
      placeOf(member) === PLACES.words || (placeOf(member) === PLACES.options && !mayBeAbsent(member))
    return this.#inAnyOrder(flatten(body).filter(isShown), false)
  }

  /** What each shape might be called: by the key of the first object that holds it, or else by its options' title. */
  get names(): ReadonlyMap<Shape, string> {
    return new Map([...this.#titles, ...this.#keys])
  }

  /** The word that stands for any command. */
  get anyCommand(): Shape {
    const { commandPlaceholder } = this.#texts.help
    return this.make.word(`<${commandPlaceholder}>`, { bracketed: commandPlaceholder })
  }

  /** The node on a line that gives it. */
  whenGiven(node: GrammarNode, isInsidePart: boolean): Shape {
    const known = isInsidePart ? this.#known.ordered : this.#known.unordered
    const shape = known.get(node) ?? (node.notes.hidden ? EMPTY : this.#derive(node, isInsidePart || isOrdered(node)))
    known.set(node, shape)
    return shape
  }

  #derive(node: GrammarNode, isInsidePart: boolean): Shape {
    const { make } = this
    const given = (inner: GrammarNode): Shape => this.whenGiven(inner, isInsidePart)
    switch (node.kind) {
      case 'constant':
        return EMPTY
      case 'program':
        return given(node.body)
      case 'lazy':
        return isInsidePart ? make.lazy(node, () => given(resolved(node))) : given(resolved(node))
      case 'literal':
        return this.#token(node.spellings[0] ?? '')
      case 'command':
        return isInsidePart ? make.all([given(literalOf(node)), this.shapeOf(node.body, true)]) : this.anyCommand
      case 'oneOf':
        return make.either(node.members.map(given))
      case 'chain':
        return make.repeated(make.either(node.members.map(given)), node.repeat)
      case 'repeat':
        return make.repeated(given(node.body), node.repeat)
      case 'sequence':
        return this.#inTurn(node.members, true)
      case 'object':
        return this.#object(node, isInsidePart)
      default:
        return isAfterDashes(node) ? make.all([make.word('--'), this.#leaf(node)]) : this.#leaf(node)
    }
  }

  /** Alone in square brackets a plain word is quoted, or it would read as a positional's name. */
  #token(token: string): Shape {
    const text = tokenTerm(token)
    return this.make.word(text, { bracketed: /^[-']/.test(text) ? text : `'${text}'` })
  }

  #leaf(node: LeafNode): Shape {
    const values = this.#showsValues.has(node) ? valuesOf(node) : []
    let once: Shape
    if (node.kind === 'option') {
      const shown = values.map(tokenTerm)
      const text = briefTerm(node, this.#texts, shown.length > 1 ? `(${shown.join('|')})` : shown[0])
      once = this.make.word(text, { isSpaced: text.includes(' ') })
    } else if (values.length > 0) once = this.make.either(values.map((value) => this.#token(value)))
    else once = this.make.word(`<${node.name}>`, { bracketed: node.name })
    return accumulates(node) ? this.make.repeated(once, occurrenceOf(node)) : once
  }

  #object(node: ObjectNode, isInsidePart: boolean): Shape {
    this.#noteKeys(node, isInsidePart)
    const shape = this.#inAnyOrder(isInsidePart ? node.members : node.members.flatMap(flatten), isInsidePart)
    if (node.members.every(({ kind }) => kind === 'option'))
      this.#titles.set(shape, titleOf(node.members)?.toLowerCase() ?? this.#texts.help.sharedOptionsName)
    return shape
  }

  #noteKeys(node: ObjectNode, isInsidePart: boolean): void {
    for (const [at, member] of node.members.entries()) {
      if (member.kind === 'object' && !isInsidePart) this.#noteKeys(member, false)
      else if (!isLeaf(member)) {
        const given = this.whenGiven(member, isInsidePart)
        const shape = given.kind === 'repeated' ? given.body : given
        const key = node.keys[at]
        if (key && !this.#keys.has(shape)) this.#keys.set(shape, key)
      }
    }
  }

  /** An object's members. Inside an ordered part only a titled group of options can be summed up, as it has a heading. */
  #inAnyOrder(members: readonly GrammarNode[], isInsidePart: boolean): Shape {
    const options = new Set(members.filter(isOptionalOption))
    const title = isInsidePart ? titleOf([...options])?.toUpperCase() : this.#texts.help.optionsPlaceholder
    const summary = title && options.size > MOST_SPELT_OUT ? this.make.optional(this.make.word(title)) : undefined
    const shown = inUsageOrder(members.filter((member) => !(summary && options.has(member))))
    return this.#inTurn(shown, isInsidePart, summary)
  }

  /** Members one after another, with a single `--` before the first that needs it. */
  #inTurn(all: readonly GrammarNode[], isInsidePart: boolean, first: Shape = EMPTY): Shape {
    const { make } = this
    const members = all.filter(({ notes }) => !notes.hidden)
    const split = members.some(isAfterDashes) ? members.findIndex(isAfterDashes) : members.length
    const after = members.slice(split)
    const afterDashes = (member: GrammarNode): Shape => {
      if (!isLeaf(member)) return this.shapeOf(member, isInsidePart)
      return after.length > 1 && mayBeAbsent(member) ? make.optional(this.#leaf(member)) : this.#leaf(member)
    }
    const tail = after.length > 0 ? make.all([make.word('--'), ...after.map(afterDashes)]) : EMPTY
    return make.all([
      first,
      ...members.slice(0, split).map((member) => this.shapeOf(member, isInsidePart)),
      after.every(mayBeAbsent) ? make.optional(tail) : tail,
    ])
  }
}
