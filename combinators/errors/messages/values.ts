import { enumerate } from '../text.js'
import { commonValueMessages } from './common-values.js'
import { pathMessages } from './paths.js'

/** The English texts for value types: their names in help, and why they refuse a text. */
export const valueMessages = {
  ...commonValueMessages,
  ...pathMessages,

  // What help calls a value.
  dateName: 'date',
  durationName: 'duration',
  urlName: 'url',
  jsonName: 'json',
  pairName: 'key=value',
  /** For a `schema` that was given no name. */
  valueName: 'value',
  listName: (itemName: string): string => `${itemName} list`,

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
  aDate: 'a date such as 2024-03-31',
  aDuration: 'a duration such as 1h30m or 250ms',
  aUrl: 'a URL such as https://example.com',
  aListOf: (what: string): string => `a list, each item ${what}`,
  aPair: 'key=value',
  aList: 'a list',
  anItem: 'a value',
  aPairInData: 'one key and its value',

  // Why a text is not what was expected.
  hasComma: 'it has a comma',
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
  noEqualsSign: "it has no '='",
  emptyKey: 'the key is empty',
  shouldEndAfter: (position: number): string => `it should end after character ${position}`,
  shouldHaveAt: (position: number, alternatives: readonly string[]): string =>
    `character ${position} should be ${enumerate(alternatives, 'or')}`,
}

/** The texts for value types: their names in help, and why they refuse a text. */
export type ValueMessages = typeof valueMessages
