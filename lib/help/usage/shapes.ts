// A usage line before it is written. Equal shapes are one object, so a shared part is found however it was copied.
import { AT_LEAST_ONE } from '../../../combinators/grammar/occurrence.js'
import type { Bounds, LazyNode } from '../../../combinators/grammar/tree.js'

/** Text that is never split. */
export interface Word {
  readonly kind: 'word'
  readonly text: string
  /** What stands between square brackets, such as `file` for `<file>`. */
  readonly bracketed: string
  /** Whether it is several tokens, which need parentheses to repeat. */
  readonly isSpaced: boolean
}

/** What a part of a grammar looks like on the line. */
export type Shape =
  | Word
  | { readonly kind: 'all' | 'either'; readonly members: readonly Shape[] }
  | { readonly kind: 'optional'; readonly body: Shape }
  | { readonly kind: 'repeated'; readonly body: Shape; readonly bounds: Bounds }
  | { readonly kind: 'lazy'; readonly name: string | undefined; target(): Shape }

/** The shape of what shows nothing. */
export const EMPTY: Shape = { kind: 'all', members: [] }

/** The shapes directly inside this one. */
export function shapesIn(shape: Shape): readonly Shape[] {
  if (shape.kind === 'word') return []
  if (shape.kind === 'lazy') return [shape.target()]
  return 'body' in shape ? [shape.body] : shape.members
}

/** Operands with an operator between each two: `a [(+ | -) a]...`. */
interface Series {
  readonly operand: Shape
  readonly operators: readonly Shape[]
}

/** Whether the shape may be repeated any number of times. */
export const isFreelyRepeated = (shape: Shape): boolean =>
  shape.kind === 'repeated' && shape.bounds.min === 1 && shape.bounds.max === Infinity

const waysOf = (shape: Shape): readonly Shape[] => (shape.kind === 'either' ? shape.members : [shape])

const whenGiven = (shape: Shape): Shape => (shape.kind === 'optional' ? shape.body : shape)

/** The shapes as a series, if they are an operand and then any number of an operator and that operand. */
function seriesOf([operand, tail, ...others]: readonly Shape[]): Series | undefined {
  if (!operand || others.length > 0 || tail?.kind !== 'optional' || tail.body.kind !== 'repeated') return undefined
  if (!isFreelyRepeated(tail.body)) return undefined
  const ways = waysOf(tail.body.body)
  const operators = ways.flatMap((way) =>
    way.kind === 'all' && way.members.length === 2 && way.members[1] === operand ? way.members.slice(0, 1) : [],
  )
  return operators.length === ways.length ? { operand, operators } : undefined
}

/** Makes shapes, and gives the same object for the same shape. */
export class Shapes {
  readonly #ids = new Map<object, number>()
  readonly #made = new Map<string, Shape>()

  #once(shape: Shape, ...parts: (string | object)[]): Shape {
    const idOf = (part: object): number => this.#ids.get(part) ?? this.#ids.set(part, this.#ids.size).size - 1
    const key = [shape.kind, ...parts.map((part) => (typeof part === 'string' ? part : idOf(part)))].join('\n')
    if (!this.#made.has(key)) this.#made.set(key, shape)
    return this.#made.get(key) ?? shape
  }

  word(text: string, { bracketed = text, isSpaced = false }: Partial<Word> = {}): Shape {
    return this.#once({ kind: 'word', text, bracketed, isSpaced }, text, bracketed)
  }

  optional(body: Shape): Shape {
    return body === EMPTY || body.kind === 'optional' ? body : this.#once({ kind: 'optional', body }, body)
  }

  /** A shape that is given, and so occurs at least once. */
  repeated(body: Shape, { min, max }: Bounds = AT_LEAST_ONE): Shape {
    const bounds = { min: Math.max(1, min), max }
    if (body === EMPTY || max === 1 || (isFreelyRepeated(body) && bounds.min === 1)) return body
    return this.#once({ kind: 'repeated', body, bounds }, body, `${bounds.min} ${max}`)
  }

  /** One after another. `a [a]...` becomes `a...`. */
  all(shapes: readonly Shape[]): Shape {
    const members: Shape[] = []
    for (const shape of shapes.filter((each) => each !== EMPTY)) {
      const last = members.at(-1)
      if (last && shape === this.optional(this.repeated(last))) members[members.length - 1] = this.repeated(last)
      else members.push(shape)
    }
    if (members.length < 2) return members[0] ?? EMPTY
    return this.#flattened(members) ?? this.#once({ kind: 'all', members }, ...members)
  }

  /**
   * A series of series as one series. Precedence changes what a line means but not what can be typed, so the levels
   * need no names.
   */
  #flattened(members: readonly Shape[]): Shape | undefined {
    const outer = seriesOf(members)
    const level = outer && whenGiven(outer.operand)
    const inner = level?.kind === 'all' ? seriesOf(level.members) : undefined
    if (!outer || !inner || (level !== outer.operand && inner.operand.kind !== 'optional')) return undefined
    const operators = [...inner.operators, ...outer.operators]
    const any = this.either(operators.map(whenGiven).flatMap(waysOf))
    const operator = operators.some(({ kind }) => kind === 'optional') ? this.optional(any) : any
    return this.all([inner.operand, this.optional(this.repeated(this.all([operator, inner.operand])))])
  }

  either(shapes: readonly Shape[]): Shape {
    const members = [...new Set(shapes)].filter((each) => each !== EMPTY)
    return members.length > 1 ? this.#once({ kind: 'either', members }, ...members) : (members[0] ?? EMPTY)
  }

  lazy({ source, name }: LazyNode, target: () => Shape): Shape {
    return this.#once({ kind: 'lazy', name, target }, source, name ?? '')
  }
}
