import { enumerate } from '../text.js'

/** Inclusive bounds, at least one of them set. */
interface Bounds {
  readonly min?: number | undefined
  readonly max?: number | undefined
}

function range({ min, max }: Bounds): string {
  if (min === undefined) return `at most ${max}`
  return max === undefined ? `at least ${min}` : `from ${min} to ${max}`
}

const within = (what: string, bounds: Bounds): string =>
  `${what} ${bounds.min === undefined || bounds.max === undefined ? 'of ' : ''}${range(bounds)}`

/** The English texts for value types: their names in help, and why they refuse a text. */
export const valueMessages = {
  // What help calls a value.
  stringName: 'string',
  integerName: 'integer',
  numberName: 'number',
  countName: 'count',
  booleanName: 'boolean',
  choiceName: 'choice',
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
  /** A refusal of one item of a list, counted from 1. Data that is not text has no `text`. */
  inItem: (position: number, text: string | undefined, refusal: string): string =>
    `in item ${position}${text ? ` (${text})` : ''}, ${refusal}`,
  inKey: (refusal: string): string => `in the key, ${refusal}`,
  inValue: (refusal: string): string => `in the value, ${refusal}`,
  /** The same two for an entry of a map in a configuration. */
  inKeyNamed: (key: string, refusal: string): string => `in the key ${key}, ${refusal}`,
  inValueOf: (key: string, refusal: string): string => `in the value of ${key}, ${refusal}`,
  /** A schema's own message about a part of the value, such as `servers[0].port`. */
  atPath: (path: string, message: string): string => `at ${path}, ${message}`,
  schemaThrew: (message: string): string => `its schema threw an error (${message})`,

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
  aList: 'a list',
  aListOf: (what: string): string => `a list, each item ${what}`,
  anItem: 'a value',
  aPair: 'key=value',
  aPairInData: 'one key and its value',
  aSingle: (name: string): string => `one ${name}`,
  aValid: (name: string): string => `a valid ${name}`,

  // Why a text is not what was expected.
  isEmpty: 'it is empty',
  isList: 'this is a list',
  isMap: 'this is a map',
  isNoData: 'this is a function or a special object',
  hasSpace: 'it has a space',
  hasComma: 'it has a comma',
  ambiguousComma: "a comma could group digits or start a fraction (write '1000' or '1.5')",
  typographicSign: "its sign is a typographic dash, not '-'",
  notWhole: 'it has a fraction or an exponent',
  pastExactIntegers: 'it is past 2^53, where whole numbers stop being exact',
  tooLarge: 'it is too large',
  tooSmall: 'it is too small',
  tooNearZero: 'it is too small to tell from zero',
  ambiguousDate: 'the order of day and month is ambiguous',
  notIsoDate: 'it is not written as YYYY-MM-DD',
  noSuchMonth: (month: number): string => `there is no month ${month}`,
  noSuchDay: (yearAndMonth: string, day: number): string => `${yearAndMonth} has no day ${day}`,
  noSuchTime: 'there is no such time of day',
  timeTooFine: 'its time is finer than a millisecond',
  noZone: 'its time has no zone (add Z for UTC, or an offset such as +02:00)',
  spaceBeforeZone: 'it has a space before its zone (write 09:30+02:00 or 09:30Z)',
  notIsoTime: 'its time is not written as HH:MM or HH:MM:SS, with a zone such as Z or +02:00',
  dateOutOfRange: 'its zone or year is out of range',
  noUnit: (amount: string): string => `${amount} has no unit (ms, s, m, h, d or w)`,
  unknownUnit: (unit: string): string => `${unit} is not a unit (ms, s, m, h, d or w)`,
  repeatedUnit: (unit: string): string => `it has the unit ${unit} twice`,
  notWholeMilliseconds: 'it is not a whole number of milliseconds',
  durationTooLong: 'it is too long to count exactly',
  isNegative: 'it is negative',
  notDuration: 'it is not numbers with units',
  strayWhiteSpace: 'it has stray white space',
  noScheme: 'it has no scheme',
  malformedHost: 'its host or port is malformed',
  /** `detail` is in the JavaScript engine's own words. */
  malformedJson: (detail: string): string => `it is malformed (${detail})`,
  inexactNumber: (text: string): string => `${text} cannot be held exactly`,
  noEqualsSign: "it has no '='",
  emptyKey: 'the key is empty',
  shouldEndAfter: (position: number): string => `it should end after character ${position}`,
  shouldHaveAt: (position: number, alternatives: readonly string[]): string =>
    `character ${position} should be ${enumerate(alternatives, 'or')}`,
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

/** The texts for value types: their names in help, and why they refuse a text. */
export type ValueMessages = typeof valueMessages
