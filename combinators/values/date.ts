import { type Either, right } from 'fp-ts/lib/Either.js'
import { expected, type ValueType } from './value-type.js'

const ISO_DATE =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i
const WHAT = 'a date such as 2024-03-31'

function offsetMinutes(zone: string): number {
  const digits = zone.slice(1).replace(':', '')
  const [hours, minutes] = [Number(digits.slice(0, 2)), Number(digits.slice(2))]
  return hours > 23 || minutes > 59 ? Number.NaN : (zone[0] === '-' ? -1 : 1) * (hours * 60 + minutes)
}

function readDate(text: string): Either<string, Date> {
  const match = ISO_DATE.exec(text)
  if (!match) {
    const yearLast = /^\d\d?[-/.]\d\d?[-/.]\d{2,4}$/.test(text)
    return expected(WHAT, yearLast ? 'the order of day and month is ambiguous' : 'it is not written as YYYY-MM-DD')
  }
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = match
    .slice(1, 7)
    .map((part) => Number(part ?? 0))
  const [fraction = '', zone] = match.slice(7)
  if (month < 1 || month > 12) return expected(WHAT, `there is no month ${month}`)
  const value = new Date(0)
  value.setUTCFullYear(year, month - 1, day)
  if (value.getUTCDate() !== day) return expected(WHAT, `${match[1]}-${match[2]} has no day ${day}`)
  if (match[4] === undefined) return right(value)
  if (hour > 23 || minute > 59 || second > 59) return expected(WHAT, 'there is no such time of day')
  if (/[1-9]/.test(fraction.slice(3))) return expected(WHAT, 'its time is finer than a millisecond')
  if (!zone) return expected(WHAT, 'its time has no zone (add Z for UTC, or an offset such as +02:00)')
  value.setUTCHours(hour, minute - offsetMinutes(zone), second, Number(fraction.slice(0, 3).padEnd(3, '0')))
  return Number.isNaN(value.getTime()) ? expected(WHAT, 'its zone or year is out of range') : right(value)
}

/** An ISO 8601 date: `2024-03-31`, which is midnight UTC, or with a time and a zone, `2024-03-31T09:30+02:00`. */
export function date(): ValueType<Date> {
  return {
    name: 'date',
    kind: 'date',
    read: readDate,
    print: (value) => value.toISOString().replace('T00:00:00.000Z', ''),
  }
}
