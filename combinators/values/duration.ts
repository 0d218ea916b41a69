import { type Either, right } from 'fp-ts/lib/Either.js'
import type { Parser } from 'parsimmon'
import { type ValueMessages, valueMessages } from '../errors/messages/values.js'
import { quote } from '../errors/text.js'
import { Parsimmon, runOnText } from '../grammar/parsimmon.js'
import { allTextsOf, describing } from './all-texts.js'
import { type OwnTexts, refused, type ValueType } from './value-type.js'

const UNITS: readonly (readonly [short: string, milliseconds: number, spellings: RegExp])[] = [
  ['w', 604_800_000, /^w(?:eeks?)?$/],
  ['d', 86_400_000, /^d(?:ays?)?$/],
  ['h', 3_600_000, /^h(?:rs?|ours?)?$/],
  ['m', 60_000, /^m(?:ins?|inutes?)?$/],
  ['s', 1000, /^s(?:ecs?|econds?)?$/],
  ['ms', 1, /^(?:ms|milliseconds?)$/],
]

type Term = [amount: string, unit: string]

function sum(terms: readonly Term[], say: ValueMessages): Either<string, number> {
  const used = new Set<string>()
  let total = 0n
  for (const [amount, spelling] of terms) {
    if (spelling === '') return refused(say, say.aDuration, say.noUnit(quote(amount)))
    const [unit, size] = UNITS.find(([, , spellings]) => spellings.test(spelling)) ?? []
    if (!unit || !size) return refused(say, say.aDuration, say.unknownUnit(quote(spelling)))
    if (used.has(unit)) return refused(say, say.aDuration, say.repeatedUnit(quote(unit)))
    used.add(unit)
    // Whole numbers throughout, because 1.1 * 1000 is not 1100 in floating point.
    const [whole = '', fraction = ''] = amount.split('.')
    const scale = 10n ** BigInt(fraction.length)
    const scaled = BigInt(whole + fraction) * BigInt(size)
    if (scaled % scale !== 0n) return refused(say, say.aDuration, say.notWholeMilliseconds)
    total += scaled / scale
  }
  return total > Number.MAX_SAFE_INTEGER ? refused(say, say.aDuration, say.durationTooLong) : right(Number(total))
}

function printDuration(milliseconds: number): string {
  let left = milliseconds
  let text = ''
  for (const [unit, size] of UNITS.slice(1)) {
    const remainder = size === 1 ? 0 : left % size
    if (left !== remainder) text += `${(left - remainder) / size}${unit}`
    left = remainder
  }
  return text || '0s'
}

/** A length of time in milliseconds, written with the units `ms`, `s`, `m`, `h`, `d` and `w`: `1h30m`, `1.5s`. */
export function duration(): ValueType<number> {
  const term: Parser<Term> = Parsimmon.seq(
    Parsimmon.regexp(/(\d+(?:\.\d+)?|\.\d+) ?/, 1),
    Parsimmon.regexp(/([A-Za-z\u00b5-\u1fff\u3040-\ud7ff]*) ?/, 1),
  )
  const terms = term.atLeast(1)
  return {
    name: valueMessages.durationName,
    form: { is: 'duration' },
    describe: describing((say) => ({ name: say.durationName, expected: say.aDuration })),
    kind: 'duration',
    print: printDuration,
    read(text: string, messages?: OwnTexts) {
      const say = allTextsOf(messages)
      if (text === '0') return right(0)
      if (text.length > 200) return refused(say, say.aDuration, say.durationTooLong)
      const reply = runOnText(terms, text)
      if (reply.status && reply.index === text.length) return sum(reply.value, say)
      if (text[0] === '-') return refused(say, say.aDuration, say.isNegative)
      return refused(say, say.aDuration, text.includes(',') ? say.hasComma : say.notDuration)
    },
  }
}
