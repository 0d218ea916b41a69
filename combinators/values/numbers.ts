import { type Either, right } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import { type ValueMessages, valueMessages } from '../errors/messages/values.js'
import { refused, textsOf, type ValueType, type Wording } from './value-type.js'

/** Inclusive bounds. */
interface Range {
  readonly min?: number
  readonly max?: number
}

const WHOLE = /^[+-]?(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i
const GROUPED_HEX = /(?<=[\da-f])_(?=[\da-f])/gi
const GROUPED_DIGITS = /(?<=\d)_(?=\d)/g

const ungrouped = (text: string): string => text.replace(/^[+-]?0x/i.test(text) ? GROUPED_HEX : GROUPED_DIGITS, '')
const unsigned = (text: string): string => text.replace(/^[+-]/, '')

function whyNotNumeric(text: string, say: ValueMessages): string | undefined {
  if (text === '') return say.isEmpty
  if (/^[+-]?[\d.]+,[\d,.]*$/.test(text)) return say.ambiguousComma
  if (/\s/.test(text)) return say.hasSpace
  if (/^[\u2013\u2014\u2212]/.test(text)) return say.typographicSign
  return DECIMAL.test(text) ? say.notWhole : undefined
}

/** The value of up to 15 plain digits, which is always exact; otherwise -1. */
function smallWhole(text: string): number {
  if (text.length === 0 || text.length > 15) return -1
  let value = 0
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48
    if (digit < 0 || digit > 9) return -1
    value = value * 10 + digit
  }
  return value
}

function readInteger(text: string, say: ValueMessages, what = say.anInteger): Either<string, number> {
  const digits = ungrouped(text)
  if (!WHOLE.test(digits)) return refused(say, what, whyNotNumeric(digits, say))
  const size = Number(unsigned(digits))
  if (!Number.isSafeInteger(size)) return refused(say, what, say.pastExactIntegers)
  return right(digits[0] === '-' ? 0 - size : size)
}

function readNumber(text: string, say: ValueMessages): Either<string, number> {
  const digits = ungrouped(text)
  if (WHOLE.test(digits) || !DECIMAL.test(digits)) return readInteger(text, say, say.aNumber)
  const value = Number(digits)
  if (!Number.isFinite(value)) return refused(say, say.aNumber, say.tooLarge)
  if (value === 0 && /^[^e]*[1-9]/i.test(digits)) return refused(say, say.aNumber, say.tooNearZero)
  if (!/e/i.test(digits) && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return refused(say, say.aNumber, say.pastExactIntegers)
  return right(value)
}

// Written out, a large value would look like an integer past 2^53, which `read` refuses.
function printNumber(value: number): string {
  if (Object.is(value, -0)) return '-0.0'
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value)
}

function numeric(is: 'integer' | 'number', range: Range, read: typeof readNumber): ValueType<number> {
  const { min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY } = range
  if (!(min <= max)) rejectGrammar(`No ${is} lies from ${min} to ${max}; change min or max.`)
  const form = { is, min: range.min, max: range.max }
  function describe(say: ValueMessages): Wording {
    const [name, any, within] =
      is === 'integer'
        ? [say.integerName, say.anInteger, say.anIntegerWithin]
        : [say.numberName, say.aNumber, say.aNumberWithin]
    const bounds = { min: form.min, max: form.max }
    if (bounds.min === undefined && bounds.max === undefined) return { name, expected: any }
    return { name, limits: say.range(bounds), expected: within(bounds) }
  }
  return {
    name: is === 'integer' ? valueMessages.integerName : valueMessages.numberName,
    kind: 'number',
    form,
    describe,
    print: printNumber,
    read(text: string, messages?: ValueMessages) {
      const small = smallWhole(text)
      const result = small < 0 ? read(text, textsOf(messages)) : right<string, number>(small)
      if (result._tag === 'Left' || (result.right >= min && result.right <= max)) return result
      const say = textsOf(messages)
      return refused(say, describe(say).expected, result.right < min ? say.tooSmall : say.tooLarge)
    },
  }
}

/** A whole number that a `number` holds exactly: `42`, `-7`, `1_000`, `0x1F`. `010` is ten. Bounds are inclusive. */
export const integer = (range: Range = {}): ValueType<number> => numeric('integer', range, readInteger)

/** A finite number: `1.5`, `.5`, `-2e3`, or anything `integer` reads. Bounds are inclusive. */
export const number = (range: Range = {}): ValueType<number> => numeric('number', range, readNumber)

/** A whole number of any size, written as for `integer`. */
export function bigint(): ValueType<bigint> {
  return {
    name: valueMessages.integerName,
    form: { is: 'bigint' },
    describe: (say) => ({ name: say.integerName, expected: say.anInteger }),
    kind: 'bigint',
    print: String,
    read(text: string, messages?: ValueMessages) {
      const say = textsOf(messages)
      const digits = ungrouped(text)
      if (!WHOLE.test(digits)) return refused(say, say.anInteger, whyNotNumeric(digits, say))
      const size = BigInt(unsigned(digits))
      return right(digits[0] === '-' ? -size : size)
    },
  }
}

/** Reads a counter from the environment or the configuration. */
export const count: ValueType<number> = {
  name: valueMessages.countName,
  form: { is: 'count' },
  describe: (say) => ({ name: say.countName, expected: say.aCount }),
  kind: 'count',
  print: String,
  read(text: string, messages?: ValueMessages) {
    const say = textsOf(messages)
    const value = smallWhole(text)
    return value < 0 ? refused(say, say.aCount) : right(value)
  },
}
