// Hands configuration data to a schema. A file's `007` may be meant as a text, a number or a big integer, and only
// the schema knows which. Its JSON Schema says which form to offer first, and its refusals say when to offer the next.
import type { ValueMessages } from '../errors/messages/values.js'
import { quote } from '../errors/text.js'
import { readData } from './data.js'
import { date } from './date.js'
import { isPending } from './eventually.js'
import { alternativesAt } from './json-schema.js'
import { bigint } from './numbers.js'
import {
  type Issue,
  keysOf,
  kindWantedBy,
  mayBeAboutKind,
  type StandardSchema,
  type Verdict,
  verdictOf,
} from './standard-schema.js'
import type { JsonSchema } from './value-type.js'
import { isDate, isInexact, isMap, isScalar, isWritten } from './written.js'

/** A single value of the data. */
interface Scalar {
  readonly data: unknown
  readonly text: string
  /** What the file's format takes it for. */
  readonly own: unknown
  /** Whether it is a number that a double would round. */
  readonly isRounded: boolean
  /** Whether the JSON Schema says what kinds of value belong here. */
  readonly isDescribed: boolean
  /** The form now on offer, and then those not yet tried. None if every form would change the number. */
  forms: unknown[]
  /** What to report if no form is of the right kind. It is set from the first refusal on. */
  issue?: Issue
}

const kindOf = (value: unknown): string => (isDate(value) ? 'date' : typeof value)

/** The value as a big integer or a date, if it can be read as one. */
function rarerFormsOf(data: unknown, own: unknown, say: ValueMessages): unknown[] {
  if (isDate(own)) return []
  const result = readData<unknown>(typeof own === 'number' ? bigint() : date(), data, say)
  return !isPending(result) && result._tag === 'Right' ? [result.right] : []
}

/** `isWhole` is set for the option's whole value. Like a word on the line, that is text unless more is known. */
function scalarOf(data: unknown, wanted: readonly JsonSchema[], isWhole: boolean, say: ValueMessages): Scalar {
  const text = isDate(data) ? data.toISOString() : String(data)
  const own = isWritten(data) ? data.value : data
  const kinds = new Set(wanted.map(({ type }) => (type === 'integer' ? 'number' : type)))
  const isDescribed = kinds.size > 0 && !kinds.has(undefined)
  const isRounded = isWritten(data) && typeof own === 'number' && isInexact(text, own)
  const offering = (...forms: unknown[]): Scalar => ({ data, text, own, isRounded, isDescribed, forms })
  if (own === text) return offering(text)
  if (isRounded) {
    if (isDescribed) return kinds.has('string') || !kinds.has('number') ? offering(text) : offering()
    if (isWhole) return offering(text)
    const [integer] = rarerFormsOf(data, own, say)
    return integer === undefined ? offering() : offering(integer, text)
  }
  // Where text would do as well, a number goes first only if it loses nothing, as `007` and `1.10` would.
  const isOwnWanted = kinds.has('string')
    ? kinds.has(typeof own) && (typeof own === 'boolean' || String(own) === text)
    : kinds.has(typeof own) || kinds.has('boolean')
  return (isDescribed ? isOwnWanted : !isWhole) ? offering(own, text) : offering(text, own)
}

type Eventual<T> = T | PromiseLike<T>

const andThen = <T, U>(value: Eventual<T>, next: (ready: T) => Eventual<U>): Eventual<U> =>
  isPending(value) ? Promise.resolve(value).then(next) : next(value)

/** One value of a configuration, on its way through one schema. */
export class Offer<T> {
  /** By their keys, as JSON. */
  readonly #scalars = new Map<string, Scalar>()

  constructor(
    readonly standard: StandardSchema<T>,
    readonly wanted: readonly JsonSchema[],
    readonly data: unknown,
    readonly say: ValueMessages,
    readonly canAwait: boolean | undefined,
  ) {}

  /** The verdict on the first forms that the schema takes. It throws or rejects where the schema does. */
  verdict(): Eventual<Verdict<T>> {
    const input = this.#copy(this.data, this.wanted, [])
    const lost = [...this.#scalars.values()].find(({ forms }) => forms.length === 0)
    if (lost) return { issues: [{ message: this.#inexact(lost) }] }
    return andThen(verdictOf(this.standard, input, this.canAwait), (verdict) => {
      if (!verdict.issues) return this.#unlessMisread(verdict)
      const atFault = new Map(verdict.issues.map((issue) => [this.#scalarOf(issue), issue]))
      const moved = [...atFault].filter(([scalar, issue]) => scalar && this.#moveOn(scalar, issue))
      return moved.length > 0 ? this.verdict() : { issues: verdict.issues.map((issue) => this.#toReport(issue)) }
    })
  }

  /** A fresh copy of the data, with each single value in the form now on offer. */
  #copy(data: unknown, wanted: readonly JsonSchema[], keys: readonly string[]): unknown {
    const inner = (item: unknown, key: string | number): unknown =>
      this.#copy(item, alternativesAt(wanted, key), [...keys, String(key)])
    if (Array.isArray(data)) return data.map(inner)
    if (isMap(data)) return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, inner(item, key)]))
    if (data === undefined || !(isScalar(data) || isDate(data))) return data
    const place = JSON.stringify(keys)
    const scalar = this.#scalars.get(place) ?? scalarOf(data, wanted, keys.length === 0, this.say)
    this.#scalars.set(place, scalar)
    return scalar.forms[0]
  }

  /** The single value that the issue is about, if another form of it might do. */
  #scalarOf(issue: Issue): Scalar | undefined {
    return mayBeAboutKind(this.standard, issue)
      ? this.#scalars.get(JSON.stringify(keysOf(issue).map(String)))
      : undefined
  }

  /** Puts the next form on offer that the issue does not rule out, and tells whether there is one. */
  #moveOn(scalar: Scalar, issue: Issue): boolean {
    const [refused, ...untried] = scalar.forms
    if (!scalar.issue)
      untried.push(...rarerFormsOf(scalar.data, scalar.own, this.say).filter((form) => form !== refused))
    const kind = kindWantedBy(issue)
    if (scalar.isRounded && kind === 'number') scalar.issue = { path: issue.path, message: this.#inexact(scalar) }
    else if (!scalar.issue || refused === scalar.own) scalar.issue = issue
    const next = untried.filter((form) => kind === undefined || kindOf(form) === kind)
    scalar.forms = next.length > 0 ? next : [refused]
    return next.length > 0
  }

  #toReport(issue: Issue): Issue {
    return this.#scalarOf(issue)?.issue ?? issue
  }

  #inexact({ text }: Scalar): string {
    return this.say.expectedBut(this.say.aNumber, this.say.inexactNumber(quote(text)))
  }

  /**
   * A schema that does not describe itself may take a text and misread it: coerced, `'false'` is true. So where the
   * result is not what the file says, the file's own value is tried too, and wins if the schema lets it through.
   */
  #unlessMisread(first: Verdict<T> & { readonly value: T }): Eventual<Verdict<T>> {
    const whole = this.#scalars.get('[]')
    if (!whole || whole.isDescribed || whole.forms[0] !== whole.text) return first
    const meant = typeof first.value === 'boolean' ? Boolean(whole.own) : whole.own
    const isNumber = typeof whole.own === 'number' && !whole.isRounded && typeof first.value !== 'string'
    if (first.value === meant || !(isNumber || typeof whole.own === 'boolean')) return first
    const better = (second: Verdict<T>): Verdict<T> => (!second.issues && second.value === meant ? second : first)
    try {
      const second = verdictOf(this.standard, whole.own, this.canAwait)
      return isPending(second) ? second.then(better, () => first) : better(second)
    } catch {
      // It was written for text alone.
      return first
    }
  }
}
