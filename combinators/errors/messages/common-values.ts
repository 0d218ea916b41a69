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

/** The `values` section without the refusals of the rarer types, which only a program with such a type needs. */
export const commonValueMessages = {
  // What help calls a value.
  ...valueNames,
  dateName: 'date',
  durationName: 'duration',
  urlName: 'url',
  jsonName: 'json',
  pathName: 'path',
  fileName: 'file',
  directoryName: 'directory',
  pairName: 'key=value',
  /** For a `schema` that was given no name. */
  valueName: 'value',
  listName: (itemName: string): string => `${itemName} list`,

  // What help says after the name.
  range,
  matching: (pattern: string): string => `matching ${pattern}`,
  mustExist: 'must exist',
  endingIn: (extensions: readonly string[]): string => `ending in ${enumerate(extensions, 'or')}`,
  orDash: "or '-'",

  /** A refusal. `what` is one of the texts from `aText` to `aValid`. */
  expected: (what: string): string => `expected ${what}`,
  /** A refusal with its cause, which is one of the texts from `isEmpty` on. */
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
  aDate: 'a date such as 2024-03-31',
  aDuration: 'a duration such as 1h30m or 250ms',
  aUrl: 'a URL such as https://example.com',
  aJsonValue: 'JSON',
  aPath: (kind: 'path' | 'file' | 'directory'): string => `a ${kind}`,
  anExistingPath: (kind: 'path' | 'file' | 'directory'): string => `an existing ${kind}`,
  aNameEndingIn: (extensions: readonly string[]): string => `a name that ends in ${enumerate(extensions, 'or')}`,
  aListOf: (what: string): string => `a list, each item ${what}`,
  aPair: 'key=value',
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
  nullCharacter: 'it holds a null character',
  isDirectory: 'it is a directory',
  notDirectory: 'it is not a directory',
  partNotDirectory: 'a part of it is not a directory',
  /** `code` is the system's, such as `EACCES`. */
  cannotExamine: (code: string): string => `it cannot be examined (${code})`,
  doesNotExist: 'it does not exist',
  /** For a path from a configuration file, which was looked for at `path`. */
  doesNotExistAt: (path: string): string => `nothing exists at ${path}`,
  /** For a path from a configuration file, which would have been found at `path`. */
  existsBesideFile: (path: string): string =>
    `it does not exist in the current folder; it lies beside the configuration file, so write ${path}`,
}

/** The texts that any value type may use. */
export type CommonValueMessages = typeof commonValueMessages
