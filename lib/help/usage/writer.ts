// Writes shapes as text: [optional], repeated..., (one | other), and <name> for a part that is defined apart.
import type { HelpMessages } from '../../../combinators/errors/messages/help.js'
import type { Bounds } from '../../../combinators/grammar/tree.js'
import { nameAfterWords } from './naming.js'
import { isFreelyRepeated, type Shape } from './shapes.js'
import { type Survey, survey } from './survey.js'

/** A part that the usage line calls by name, because it is recursive, or long and used more than once. */
export interface HelpDefinition {
  /** As the usage line shows it, such as `<expression>`. */
  readonly term: string
  /** The ways to write it, each in the pieces between which it may wrap. */
  readonly alternatives: readonly (readonly string[])[]
}

/** A shape as text. */
interface Phrase {
  readonly pieces: readonly string[]
  /** One thing, several in a row, or alternatives that are not yet enclosed. */
  readonly form: 'single' | 'several' | 'choice'
  readonly mayBeEmpty?: boolean
  /** What stands for it between square brackets, where that differs. */
  readonly bracketed?: string
}

// A shared part up to this long is written out at each use, which keeps the output linear in the grammar.
const LONGEST_REPEATED = 40
// The same for a part that nothing gives a name, since a name that is made up explains less than the part itself.
const LONGEST_NAMELESS = 200
// A group up to this long is one piece, so that lines break between groups rather than inside them.
const LONGEST_PIECE = 64

function enclose(pieces: readonly string[], open: string, close: string): string[] {
  const enclosed = pieces.map((piece, at) => `${at === 0 ? open : ''}${piece}${at === pieces.length - 1 ? close : ''}`)
  const whole = enclosed.join(' ')
  return whole && whole.length <= LONGEST_PIECE ? [whole] : enclosed
}

const inRow = ({ pieces, form }: Phrase): readonly string[] => (form === 'choice' ? enclose(pieces, '(', ')') : pieces)

const inBrackets = ({ pieces, bracketed }: Phrase, more: string): string[] =>
  enclose(bracketed === undefined ? pieces : [bracketed], '[', `]${more}`)

const followedBy = ({ pieces, form }: Phrase, mark: string): string[] =>
  form === 'single' ? enclose(pieces, '', mark) : enclose(pieces, '(', `)${mark}`)

/** `...`, or for a repetition with bounds `{3}`, `{2,}` or `{2,4}`. */
function markOf({ min, max }: Bounds): string {
  if (max === Infinity) return min > 1 ? `{${min},}` : '...'
  return min === max ? `{${min}}` : `{${min},${max}}`
}

const kebabCase = (key: string): string => key.replace(/(?<=[a-z\d])[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)

/** Writes the shapes of one page, and keeps the definitions of the names that it has used. */
export class Writer {
  readonly #survey: Survey
  readonly #keys = new Map<Shape, string>()
  readonly #taken: Set<string | undefined>
  readonly #words: HelpMessages
  readonly #phrases = new Map<Shape, Phrase>()
  readonly #named = new Map<Shape, string>()

  /** `keys` suggest names for parts, and `taken` are the names that the page has for other things. */
  constructor(
    roots: readonly Shape[],
    keys: ReadonlyMap<Shape, string>,
    taken: readonly string[],
    words: HelpMessages,
  ) {
    this.#survey = survey(roots)
    this.#taken = new Set([...taken, ...this.#survey.recursive.values()])
    this.#words = words
    for (const [shape, key] of keys) this.#keys.set(shape.kind === 'lazy' ? shape.target() : shape, kebabCase(key))
    for (const shape of this.#survey.uses.keys())
      if (shape.kind === 'lazy' && shape.name) this.#keys.set(shape.target(), shape.name)
  }

  /** The shape, in the pieces between which a line may wrap. */
  write(shape: Shape): readonly string[] {
    return inRow(this.#phraseOf(shape))
  }

  /** The name of a part that has been written by name. */
  termOf(shape: Shape): string | undefined {
    const name = this.#named.get(this.#behind(shape))
    return name && `<${name}>`
  }

  /** The parts that have been written by name, and those that they name in turn, outermost first. */
  definitions(): HelpDefinition[] {
    const defined = new Map<Shape, HelpDefinition>()
    for (const [shape, name] of this.#named) {
      const ways =
        shape.kind === 'either' ? shape.members.map((member) => this.#phraseOf(member)) : [this.#spell(shape)]
      defined.set(shape, { term: `<${name}>`, alternatives: ways.map(({ pieces }) => pieces) })
    }
    return [...this.#survey.uses.keys()].flatMap((shape) => defined.get(shape) ?? [])
  }

  #behind(shape: Shape): Shape {
    return shape.kind === 'lazy' && !this.#survey.recursive.has(shape) ? this.#behind(shape.target()) : shape
  }

  #phraseOf(shape: Shape): Phrase {
    let phrase = this.#phrases.get(shape)
    if (phrase) return phrase
    phrase = this.#survey.recursive.has(shape) ? undefined : this.#spell(shape)
    const isShared = 'members' in shape && (this.#survey.uses.get(shape) ?? 0) > 1
    if (
      !phrase ||
      (isShared && phrase.pieces.join(' ').length > (this.#plainName(shape) ? LONGEST_REPEATED : LONGEST_NAMELESS))
    ) {
      const name = this.#newName(shape)
      phrase = { pieces: [`<${name}>`], form: 'single', bracketed: name }
    }
    this.#phrases.set(shape, phrase)
    return phrase
  }

  /** The name that the grammar gives the part, or else a plain word for what it is, if that is still free. */
  #plainName(shape: Shape): string | undefined {
    const { recursive } = this.#survey
    const chosen = recursive.get(shape)
    if (chosen) return [...this.#named.values()].includes(chosen) ? undefined : chosen
    const { recursivePartName, innerPartName } = this.#words
    const isInner = [...this.#named.keys()].some((part) => recursive.has(part))
    const isPhrase = recursive.has(shape) || (isInner && shape.kind === 'either')
    const usual = isPhrase ? [...(isInner ? [] : [recursivePartName]), innerPartName] : []
    return [this.#keys.get(shape), ...usual].find((name) => name && !this.#taken.has(name))
  }

  #newName(shape: Shape): string {
    const { recursive } = this.#survey
    const { innerPartName, sharedPartName } = this.#words
    const stem =
      recursive.get(shape) ?? this.#keys.get(shape) ?? (recursive.has(shape) ? innerPartName : sharedPartName)
    const name = this.#plainName(shape) ?? nameAfterWords(shape, stem, this.#named, (each) => !this.#taken.has(each))
    this.#taken.add(name)
    this.#named.set(shape, name)
    return name
  }

  #spell(shape: Shape): Phrase {
    const phraseOf = (inner: Shape): Phrase => this.#phraseOf(inner)
    switch (shape.kind) {
      case 'word':
        return { pieces: [shape.text], form: shape.isSpaced ? 'several' : 'single', bracketed: shape.bracketed }
      case 'lazy':
        return phraseOf(shape.target())
      case 'repeated':
        return { pieces: followedBy(phraseOf(shape.body), markOf(shape.bounds)), form: 'several' }
      case 'optional':
        return this.#spellOptional(shape.body)
      case 'all': {
        const members = shape.members.map(phraseOf)
        return { pieces: members.flatMap(inRow), form: 'several', mayBeEmpty: members.every((each) => each.mayBeEmpty) }
      }
      case 'either': {
        const ways = shape.members.map((member) => phraseOf(member).pieces).filter(({ length }) => length > 0)
        return { pieces: ways.flatMap((way, at) => enclose(way, at > 0 ? '| ' : '', '')), form: 'choice' }
      }
    }
  }

  #spellOptional(body: Shape): Phrase {
    const given = this.#behind(body)
    if (given.kind === 'repeated' && isFreelyRepeated(given) && !this.#survey.recursive.has(given)) {
      const each = this.#phraseOf(given.body)
      return {
        pieces: each.mayBeEmpty ? followedBy(each, '...') : inBrackets(each, '...'),
        form: 'several',
        mayBeEmpty: true,
      }
    }
    const phrase = this.#phraseOf(given)
    return phrase.mayBeEmpty ? phrase : { pieces: inBrackets(phrase, ''), form: 'single', mayBeEmpty: true }
  }
}
