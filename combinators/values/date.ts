import { type Either, right } from 'fp-ts/lib/Either.js'
import { type ValueMessages, valueMessages } from '../errors/messages/values.js'
import { allTextsOf, describing } from './all-texts.js'
import { type OwnTexts, refused, type ValueType } from './value-type.js'

const ISO_DATE =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i

function offsetMinutes(zone: string): number {
  const digits = zone.slice(1).replace(':', '')
  const [hours, minutes] = [Number(digits.slice(0, 2)), Number(digits.slice(2))]
  return hours > 23 || minutes > 59 ? Number.NaN : (zone[0] === '-' ? -1 : 1) * (hours * 60 + minutes)
}

function whyNotIso(text: string, say: ValueMessages): string {
  if (/^\d\d?[-/.]\d\d?[-/.]\d{2,4}$/.test(text)) return say.ambiguousDate
  if (!/^\d{4}-\d\d-\d\d[T ]\s*\d/i.test(text)) return say.notIsoDate
  return /:[\d.]+\s+(?:Z|[+-][\d:]+)$/i.test(text) ? say.spaceBeforeZone : say.notIsoTime
}

function readDate(text: string, messages?: OwnTexts): Either<string, Date> {
  const say = allTextsOf(messages)
  const match = ISO_DATE.exec(text)
  if (!match) return refused(say, say.aDate, whyNotIso(text, say))
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = match
    .slice(1, 7)
    .map((part) => Number(part ?? 0))
  const [fraction = '', zone] = match.slice(7)
  if (month < 1 || month > 12) return refused(say, say.aDate, say.noSuchMonth(month))
  const value = new Date(0)
  value.setUTCFullYear(year, month - 1, day)
  if (value.getUTCDate() !== day) return refused(say, say.aDate, say.noSuchDay(`${match[1]}-${match[2]}`, day))
  if (match[4] === undefined) return right(value)
  if (hour > 23 || minute > 59 || second > 59) return refused(say, say.aDate, say.noSuchTime)
  if (!zone) return refused(say, say.aDate, say.noZone)
  if (/[1-9]/.test(fraction.slice(3))) return refused(say, say.aDate, say.timeTooFine)
  value.setUTCHours(hour, minute - offsetMinutes(zone), second, Number(fraction.slice(0, 3).padEnd(3, '0')))
  return Number.isNaN(value.getTime()) ? refused(say, say.aDate, say.dateOutOfRange) : right(value)
}

/** An ISO 8601 date: `2024-03-31`, which is midnight UTC, or with a time and a zone, `2024-03-31T09:30+02:00`. */
export function date(): ValueType<Date> {
  return {
    name: valueMessages.dateName,
    form: { is: 'date' },
    describe: describing((say) => ({ name: say.dateName, expected: say.aDate })),
    kind: 'date',
    read: readDate,
    print: (value) => value.toISOString().replace('T00:00:00.000Z', ''),
  }
}
