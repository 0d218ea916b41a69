import { enumerate } from '../text.js'
import { valueNames } from './value-names.js'

/** Inclusive bounds, at least one of them set. */
export interface Bounds {
  readonly min?: number | undefined
  readonly max?: number | undefined
}

function range({ min, max }: Bounds): string {
  if (min === undefined) return `at most ${max}`
  return max === undefined ? `at least ${min}` : `from ${min} to ${max}`
}

const within = (what: string, bounds: Bounds): string =>
  `${what} ${bounds.min === undefined || bounds.max === undefined ? 'of ' : ''}${range(bounds)}`

/** The `values` section without the texts of the rarer types, which only a program with such a type needs. */
export const commonValueMessages = {
  // What help calls a value.
  ...valueNames,

  // What help says after the name.
  range,
  matching: (pattern: string): string => `matching ${pattern}`,

  /** A refusal. `what` says what was expected, as `aText` does. */
  expected: (what: string): string => `expected ${what}`,
  /** A refusal with its cause, such as `isEmpty`. */
  expectedBut: (what: string, cause: string): string => `expected ${what}, but ${cause}`,

  // What was expected.
  aText: 'text',
  aTextMatching: (pattern: string): string => `text matching ${pattern}`,
  anInteger: 'an integer',
  anIntegerWithin: (bounds: Bounds): string => within('an integer', bounds),
  aNumber: 'a number',
  aNumberWithin: (bounds: Bounds): string => within('a number', bounds),
  aCount: 'a count, such as 2',
  aBoolean: 'true/false, yes/no, on/off or 1/0',
  anyOf: (choices: readonly string[]): string => enumerate(choices, 'or'),
  aJsonValue: 'JSON',
  aSingle: (name: string): string => `one ${name}`,
  aValid: (name: string): string => `a valid ${name}`,

  // Why a text is not what was expected.
  isEmpty: 'it is empty',
  isList: 'this is a list',
  isMap: 'this is a map',
  isNoData: 'this is a function or a special object',
  hasSpace: 'it has a space',
  ambiguousComma: "a comma could group digits or start a fraction (write '1000' or '1.5')",
  typographicSign: "its sign is a typographic dash, not '-'",
  notWhole: 'it has a fraction or an exponent',
  pastExactIntegers: 'it is past 2^53, where whole numbers stop being exact',
  tooLarge: 'it is too large',
  tooSmall: 'it is too small',
  tooNearZero: 'it is too small to tell from zero',
  inexactNumber: (text: string): string => `${text} cannot be held exactly`,
}

/** The texts that any value type may use. */
export type CommonValueMessages = typeof commonValueMessages
