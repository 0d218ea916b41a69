// Asks a Standard Schema (standardschema.dev) for its verdict on a value.
import { messageOf } from '../errors/text.js'

/** One reason for a refusal. */
export interface Issue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

/** A schema's output, or its reasons for giving none. */
export type Verdict<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] }

/** The part of the Standard Schema interface that is used here. */
export interface StandardSchema<T> {
  readonly '~standard': {
    readonly vendor?: string
    readonly validate: (value: unknown) => Verdict<T> | Promise<Verdict<T>>
  }
}

type ZodResult<T> =
  | { readonly success: true; readonly data: T }
  | { readonly success: false; readonly error: { readonly issues: readonly Issue[] } }

interface ZodSchema<T> extends StandardSchema<T> {
  safeParse(value: unknown): ZodResult<T>
  safeParseAsync(value: unknown): Promise<ZodResult<T>>
}

const isZod = <T>(standard: StandardSchema<T>): standard is ZodSchema<T> =>
  standard['~standard'].vendor === 'zod' && 'safeParse' in standard && 'safeParseAsync' in standard

const fromZod = <T>(result: ZodResult<T>): Verdict<T> => (result.success ? { value: result.data } : result.error)

/** What the schema makes of the input. It throws or rejects where the schema does. */
export function verdictOf<T>(
  standard: StandardSchema<T>,
  input: unknown,
  canAwait: boolean | undefined,
): Verdict<T> | Promise<Verdict<T>> {
  if (!isZod(standard)) return standard['~standard'].validate(input)
  // Zod's standard `validate` tries synchronously, and after any exception starts again asynchronously. That runs the
  // user's functions twice, and makes one that throws look async. So Zod is asked directly.
  try {
    if (!canAwait) return fromZod(standard.safeParse(input))
  } catch (thrown) {
    if (!/\bsynchronous parse/i.test(messageOf(thrown))) throw thrown
  }
  return standard.safeParseAsync(input).then(fromZod)
}

/** The keys that lead to the part of the input that an issue is about. */
export const keysOf = ({ path = [] }: Issue): PropertyKey[] =>
  Array.from(path, (step) => (typeof step === 'object' ? step.key : step))

/** Whether the value may have been refused only for its kind, rather than by a check such as a minimum. */
export function mayBeAboutKind(standard: StandardSchema<unknown>, issue: Issue): boolean {
  // The standard gives issues no categories, so only those of the two commonest libraries are known.
  const { vendor } = standard['~standard']
  const { code, kind } = Object(issue)
  if (vendor === 'zod') return /^invalid_(?:type|union|value|literal|enum_value)$/.test(code)
  return vendor !== 'valibot' || kind === 'schema'
}

/** The one kind of value that the issue asks for, in the words of `typeof` or `date`, if it names one. */
export const kindWantedBy = (issue: Issue): string | undefined =>
  /^(?:string|number|boolean|bigint|date)$/.exec(String(Object(issue).expected).toLowerCase())?.[0]
