// Reads the ways to write a number other than a few plain digits: signs, fractions, `1_000`, `0x1F`.
import { type Either, right } from 'fp-ts/lib/Either.js'
import type { CommonValueMessages } from '../errors/messages/common-values.js'
import { refused } from './refused.js'

const WHOLE = /^[+-]?(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i
const GROUPED_HEX = /(?<=[\da-f])_(?=[\da-f])/gi
const GROUPED_DIGITS = /(?<=\d)_(?=\d)/g

const ungrouped = (text: string): string => text.replace(/^[+-]?0x/i.test(text) ? GROUPED_HEX : GROUPED_DIGITS, '')
const unsigned = (text: string): string => text.replace(/^[+-]/, '')

function whyNotNumeric(text: string, say: CommonValueMessages): string | undefined {
  if (text === '') return say.isEmpty
  if (/^[+-]?[\d.]+,[\d,.]*$/.test(text)) return say.ambiguousComma
  if (/\s/.test(text)) return say.hasSpace
  if (/^[\u2013\u2014\u2212]/.test(text)) return say.typographicSign
  return DECIMAL.test(text) ? say.notWhole : undefined
}

/** A whole number that a double holds exactly. */
export function readInteger(text: string, say: CommonValueMessages, what = say.anInteger): Either<string, number> {
  const digits = ungrouped(text)
  if (!WHOLE.test(digits)) return refused(say, what, whyNotNumeric(digits, say))
  const size = Number(unsigned(digits))
  if (!Number.isSafeInteger(size)) return refused(say, what, say.pastExactIntegers)
  return right(digits[0] === '-' ? 0 - size : size)
}

/** A finite number. */
export function readNumber(text: string, say: CommonValueMessages): Either<string, number> {
  const digits = ungrouped(text)
  if (WHOLE.test(digits) || !DECIMAL.test(digits)) return readInteger(text, say, say.aNumber)
  const value = Number(digits)
  if (!Number.isFinite(value)) return refused(say, say.aNumber, say.tooLarge)
  if (value === 0 && /^[^e]*[1-9]/i.test(digits)) return refused(say, say.aNumber, say.tooNearZero)
  if (!/e/i.test(digits) && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return refused(say, say.aNumber, say.pastExactIntegers)
  return right(value)
}

/** A whole number of any size. */
export function readBigint(text: string, say: CommonValueMessages): Either<string, bigint> {
  const digits = ungrouped(text)
  if (!WHOLE.test(digits)) return refused(say, say.anInteger, whyNotNumeric(digits, say))
  const size = BigInt(unsigned(digits))
  return right(digits[0] === '-' ? -size : size)
}
