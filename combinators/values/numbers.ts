import { right } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../errors/errors.js'
import type { CommonValueMessages } from '../errors/messages/common-values.js'
import { valueNames } from '../errors/messages/value-names.js'
import { readBigint, readInteger, readNumber } from './doors.js'
import { type OwnTexts, refused, textsOf, type ValueType, type Wording } from './value-type.js'

/** Inclusive bounds. */
interface Range {
  readonly min?: number
  readonly max?: number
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

// Written out, a large value would look like an integer past 2^53, which `read` refuses.
function printNumber(value: number): string {
  if (Object.is(value, -0)) return '-0.0'
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value)
}

function numeric(is: 'integer' | 'number', range: Range, read: typeof readNumber): ValueType<number> {
  const { min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY } = range
  if (!(min <= max)) rejectGrammar(`No ${is} lies from ${min} to ${max}; change min or max.`)
  const form = { is, min: range.min, max: range.max }
  function describe(say: CommonValueMessages): Wording {
    const [name, any, within] =
      is === 'integer'
        ? [say.integerName, say.anInteger, say.anIntegerWithin]
        : [say.numberName, say.aNumber, say.aNumberWithin]
    const bounds = { min: form.min, max: form.max }
    if (bounds.min === undefined && bounds.max === undefined) return { name, expected: any }
    return { name, limits: say.range(bounds), expected: within(bounds) }
  }
  return {
    name: is === 'integer' ? valueNames.integerName : valueNames.numberName,
    kind: 'number',
    form,
    describe,
    print: printNumber,
    read(text: string, messages?: OwnTexts) {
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
    name: valueNames.integerName,
    form: { is: 'bigint' },
    describe: (say) => ({ name: say.integerName, expected: say.anInteger }),
    kind: 'bigint',
    print: String,
    read: (text: string, messages?: OwnTexts) => readBigint(text, textsOf(messages)),
  }
}

/** Reads a counter from the environment or the configuration. */
export const count: ValueType<number> = {
  name: valueNames.countName,
  form: { is: 'count' },
  describe: (say) => ({ name: say.countName, expected: say.aCount }),
  kind: 'count',
  print: String,
  read(text: string, messages?: OwnTexts) {
    const value = smallWhole(text)
    if (value >= 0) return right(value)
    const say = textsOf(messages)
    return refused(say, say.aCount)
  },
}
