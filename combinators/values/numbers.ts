import { type Either, right } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import { expected, type ValueType } from './value-type.js'

/** Inclusive bounds. */
interface Range {
  readonly min?: number
  readonly max?: number
}

const WHOLE = /^[+-]?(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i
const GROUPED_HEX = /(?<=[\da-f])_(?=[\da-f])/gi
const GROUPED_DIGITS = /(?<=\d)_(?=\d)/g
const PAST_SAFE = 'it is past 2^53, where whole numbers stop being exact'

const ungrouped = (text: string): string => text.replace(/^[+-]?0x/i.test(text) ? GROUPED_HEX : GROUPED_DIGITS, '')
const unsigned = (text: string): string => text.replace(/^[+-]/, '')

function whyNotNumeric(text: string): string | undefined {
  if (text === '') return 'it is empty'
  if (/^[+-]?[\d.]+,[\d,.]*$/.test(text)) {
    return "a comma could group digits or start a fraction (write '1000' or '1.5')"
  }
  if (/\s/.test(text)) return 'it has a space'
  if (/^[–—−]/.test(text)) return "its sign is a typographic dash, not '-'"
  return DECIMAL.test(text) ? 'it has a fraction or an exponent' : undefined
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

function readInteger(text: string, what = 'an integer'): Either<string, number> {
  const digits = ungrouped(text)
  if (!WHOLE.test(digits)) return expected(what, whyNotNumeric(digits))
  const size = Number(unsigned(digits))
  if (!Number.isSafeInteger(size)) return expected(what, PAST_SAFE)
  return right(digits[0] === '-' ? 0 - size : size)
}

function readNumber(text: string): Either<string, number> {
  const digits = ungrouped(text)
  if (WHOLE.test(digits) || !DECIMAL.test(digits)) return readInteger(text, 'a number')
  const value = Number(digits)
  if (!Number.isFinite(value)) return expected('a number', 'it is too large')
  if (value === 0 && /^[^e]*[1-9]/i.test(digits)) return expected('a number', 'it is too small to tell from zero')
  if (!/e/i.test(digits) && Math.abs(value) > Number.MAX_SAFE_INTEGER) return expected('a number', PAST_SAFE)
  return right(value)
}

// Written out, a large value would look like an integer past 2^53, which `read` refuses.
function printNumber(value: number): string {
  if (Object.is(value, -0)) return '-0.0'
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value)
}

function describeRange({ min, max }: Range): string | undefined {
  if (min === undefined) return max === undefined ? undefined : `at most ${max}`
  return max === undefined ? `at least ${min}` : `from ${min} to ${max}`
}

function numeric(name: string, what: string, range: Range, read: typeof readNumber): ValueType<number> {
  const { min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY } = range
  if (!(min <= max)) rejectGrammar(`No ${name} lies from ${min} to ${max}; change min or max.`)
  const limits = describeRange(range)
  const inRange = `${what} ${limits?.startsWith('at') ? 'of ' : ''}${limits}`
  return {
    name,
    kind: 'number',
    limits,
    print: printNumber,
    read(text) {
      const small = smallWhole(text)
      const result = small < 0 ? read(text) : right<string, number>(small)
      if (result._tag === 'Left' || (result.right >= min && result.right <= max)) return result
      return expected(inRange, `it is too ${result.right < min ? 'small' : 'large'}`)
    },
  }
}

/** A whole number that a `number` holds exactly: `42`, `-7`, `1_000`, `0x1F`. `010` is ten. Bounds are inclusive. */
export const integer = (range: Range = {}): ValueType<number> => numeric('integer', 'an integer', range, readInteger)

/** A finite number: `1.5`, `.5`, `-2e3`, or anything `integer` reads. Bounds are inclusive. */
export const number = (range: Range = {}): ValueType<number> => numeric('number', 'a number', range, readNumber)

/** A whole number of any size, written as for `integer`. */
export function bigint(): ValueType<bigint> {
  return {
    name: 'integer',
    kind: 'bigint',
    print: String,
    read(text) {
      const digits = ungrouped(text)
      if (!WHOLE.test(digits)) return expected('an integer', whyNotNumeric(digits))
      const size = BigInt(unsigned(digits))
      return right(digits[0] === '-' ? -size : size)
    },
  }
}
