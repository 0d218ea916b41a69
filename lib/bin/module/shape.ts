// What kind of value a parameter takes.

/** A kind of value. `unstated` is for one that may be anything, and `alien` for one that no text can give. */
export type Shape = (
  | { readonly kind: 'string' | 'number' | 'boolean' | 'bigint' | 'date' | 'url' }
  | { readonly kind: 'json' | 'unstated' | 'null' | 'alien' }
  | { readonly kind: 'choice'; readonly values: readonly (string | number)[] }
  | { readonly kind: 'array'; readonly item: Shape }
  | { readonly kind: 'object'; readonly fields: readonly Field[] }
  | { readonly kind: 'union'; readonly members: readonly Shape[] }
) & {
  /**
   * Set where the shape had to be worked out: from a constraint, `typeof`, another package, a declaration file or the
   * function's body. Whoever writes a line may not know it, so such a value may also be given as JSON, in one word.
   */
  readonly isDerived?: boolean
}

/** A parameter, or a field of an options object. */
export interface Field {
  readonly name: string
  readonly shape: Shape
  readonly optional: boolean
  /** The default, where the source gives it as a literal. */
  readonly fallback?: unknown
  readonly summary?: string | undefined
}

/** The shape of a structure about which nothing more is known. */
export const JSON_SHAPE: Shape = { kind: 'json' }
/** The shape of a value that may be anything. */
export const UNSTATED: Shape = { kind: 'unstated' }

/** The shape, marked as worked out. */
export const derived = (shape: Shape): Shape => ({ ...shape, isDerived: true })

/** The first shape that says anything. */
export const firstStated = (...shapes: Shape[]): Shape => shapes.find(({ kind }) => kind !== 'unstated') ?? UNSTATED

/** The alternatives of a union, or the shape itself. */
export const alternativesOf = (shape: Shape): readonly Shape[] => (shape.kind === 'union' ? shape.members : [shape])

/** The fields of an object, or of the one object among a union's alternatives. */
export function fieldsOf(shape: Shape): readonly Field[] {
  const [only, ...others] = alternativesOf(shape).filter((each) => each.kind === 'object')
  return only && others.length === 0 ? only.fields : []
}

/** The shape of values like this one. */
export function shapeOfValue(value: unknown): Shape {
  if (Array.isArray(value)) return { kind: 'array', item: shapeOfValue(value[0]) }
  const kind = typeof value
  return kind === 'string' || kind === 'number' || kind === 'boolean' || kind === 'bigint' ? { kind } : UNSTATED
}

/** The shape of just this value. */
export function choiceOf(value: unknown): Shape {
  if (typeof value === 'string' || typeof value === 'number') return { kind: 'choice', values: [value] }
  return typeof value === 'boolean' || typeof value === 'bigint' ? shapeOfValue(value) : JSON_SHAPE
}

/** The shape that admits what any of these does. */
export function unionOf(shapes: readonly Shape[]): Shape {
  const all = shapes.flatMap(alternativesOf)
  const kinds = new Set<string>(all.map(({ kind }) => kind))
  if (kinds.has('unstated')) return UNSTATED
  const values = all.flatMap((each) => (each.kind === 'choice' ? each.values : []))
  const choices = [...new Set(values)].filter((value) => !kinds.has(typeof value))
  const others = all.filter(({ kind }) => kind !== 'choice' && kind !== 'null' && kind !== 'alien')
  const keyOf = (each: Shape): unknown => (each.kind === 'array' || each.kind === 'object' ? each : each.kind)
  const members = [...new Map(others.map((each) => [keyOf(each), each])).values()]
  if (choices.length > 0) members.unshift({ kind: 'choice', values: choices })
  const [first, second] = members
  if (!first) return { kind: 'alien' }
  if (second) return { kind: 'union', members: kinds.has('null') ? [...members, { kind: 'null' }] : members }
  return kinds.has('alien') || shapes.some(({ isDerived }) => isDerived) ? derived(first) : first
}

/** Object shapes as one, a later field replacing an earlier one of its name. */
export function joined(shapes: readonly Shape[]): Shape {
  const fields = shapes.flatMap(fieldsOf)
  if (fields.length === 0 || shapes.some(({ kind }) => kind !== 'object')) return JSON_SHAPE
  const whole: Shape = { kind: 'object', fields: [...new Map(fields.map((field) => [field.name, field])).values()] }
  return shapes.some(({ isDerived }) => isDerived) ? derived(whole) : whole
}
