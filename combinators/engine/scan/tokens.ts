// The parser of a whole line. Each reader of a token writes to this parse's slots, and gives the index of the next
// token or `DECLINED`.

import { alt, continueAt, declineAt, type RawParser, rawParser } from '../../grammar/parsimmon.js'
import { newHit, record } from '../records/frames.js'
import { type Frame, type OrderedRoom, type Reading, roomOf } from '../records/reading.js'
import type { CommandEntry } from '../records/scope.js'
import { readAbbreviation } from './abbreviations.js'
import { readHelpCommand } from './help-command.js'
import {
  DASH,
  DECLINED,
  findCommand,
  findLetter,
  findOption,
  findPrefix,
  isCluster,
  isDashed,
  openDefaults,
  pastedOption,
} from './lookup.js'
import { attachedTo, takeOption } from './occurrences.js'
import { awaitsCommand, refuse } from './refusals.js'
import { attachStep, defaultStep, enterCommand } from './steps.js'
import { endOptions, positionalWords, startOfStep } from './words.js'

type ReadToken = (reading: Reading, index: number) => number

/** Reads the name of a command, the built-in one included. */
export const readCommand = (reading: Reading, entry: CommandEntry, index: number): number =>
  entry.slots.length > 0 ? enterCommand(reading, entry, index) : readHelpCommand(reading, index, anyToken)

function readCluster(reading: Reading, token: string, index: number): number {
  let at = 1
  for (let entry = findLetter(reading, token, at); entry !== undefined; entry = findLetter(reading, token, at)) {
    at += entry.name.length - 1
    const attached = attachedTo(entry, token, at)
    const next = takeOption(reading, entry, index, attached)
    if (attached !== undefined || at === token.length) return next
  }
  return DECLINED
}

/** In this order: an option or a command; a prefix; a cluster; a word. */
function plainToken(reading: Reading, index: number): number {
  if (reading.ended) return positionalWords(reading, index)
  const token = reading.argv[index] ?? ''
  const hasDash = token.length > 1 && token.charCodeAt(0) === DASH
  if (hasDash) {
    const exact = findOption(reading, token)
    if (exact !== undefined) return takeOption(reading, exact, index, undefined)
    const equals = token.indexOf('=')
    const named = equals < 0 ? undefined : findOption(reading, token.slice(0, equals))
    if (named !== undefined) return takeOption(reading, named, index, attachedTo(named, token, equals))
  } else {
    const command = findCommand(reading, token)
    if (command !== undefined) return readCommand(reading, command, index)
  }
  const prefix = reading.frame.isPlain ? undefined : findPrefix(reading, token, index)
  if (prefix !== undefined) return takeOption(reading, prefix, index, attachedTo(prefix, token, prefix.name.length))
  if (!hasDash) return pastedOption(reading, token) ? DECLINED : positionalWords(reading, index)
  if (token === '--') return endOptions(reading, index)
  if (isCluster(reading, token)) return readCluster(reading, token, index)
  return isDashed(reading, token) ? DECLINED : positionalWords(reading, index)
}

function roomAround(step: Frame): OrderedRoom | undefined {
  let frame: Frame | undefined = step
  while (frame !== undefined && frame.scope.ordered === undefined) frame = frame.parent
  return frame && roomOf(frame.scope)
}

/** Reads a token that the commands entered so far declare. */
function declared(reading: Reading, index: number): number {
  const room = reading.frame.isPlain ? undefined : roomAround(reading.frame)
  return room === undefined ? plainToken(reading, index) : room.readToken(reading, index)
}

/** Tries the reader inside a default command, which is entered only if it takes the token. */
const inDefaultCommand = (read: ReadToken): ReadToken =>
  function inside(reading: Reading, index: number): number {
    const owner = reading.frame
    for (const entry of openDefaults(owner)) {
      const step = defaultStep(owner, entry)
      reading.frame = step
      const start = startOfStep(step, index)
      const direct = start > index ? start : read(reading, index)
      const next = direct === DECLINED ? inside(reading, index) : direct
      if (next === DECLINED) continue
      attachStep(owner, entry, step)
      return next
    }
    reading.frame = owner
    return DECLINED
  }

/** `db help`, where the word could only be an unknown command. */
function lateHelp(reading: Reading, index: number): number {
  const isHelp = !reading.ended && reading.root.scope.commands.get(reading.argv[index] ?? '')?.slots.length === 0
  return isHelp && awaitsCommand(reading.frame) ? readHelpCommand(reading, index, anyToken) : DECLINED
}

const abbreviation: ReadToken = (reading, index) => readAbbreviation(reading, index, readCommand)

function leftover(reading: Reading, index: number): number {
  let frame: Frame | undefined = reading.frame
  while (frame && frame.scope.leftovers.length === 0) frame = frame.parent
  if (!frame) return DECLINED
  record(frame, frame.scope.leftovers, newHit('', index, index, reading.argv[index]))
  reading.frame.bare = false
  return index + 1
}

const stray: ReadToken = (reading, index) => roomOf(reading.frame.scope)?.readStray(reading, index) ?? DECLINED

const asParser = (read: ReadToken): RawParser<Reading> =>
  rawParser((reading: Reading, index) => {
    const next = read(reading, index)
    return next === DECLINED ? declineAt(index) : continueAt(next)
  })

/** The ways to read a token that no table knows. An `alt` over every option instead measured forty times as slow. */
const undeclared: RawParser<Reading> = /* @__PURE__ */ alt(
  ...[
    inDefaultCommand(declared),
    lateHelp,
    abbreviation,
    inDefaultCommand(abbreviation),
    leftover,
    inDefaultCommand(leftover),
    stray,
    refuse,
  ].map(asParser),
)

/** Whether anything but a refusal could become of an undeclared token. */
const hasOtherReadings = ({ frame: { scope, parent }, dialect }: Reading): boolean =>
  parent !== undefined ||
  dialect.abbreviates ||
  scope.ordered !== undefined ||
  scope.commands.size + scope.leftovers.length > 0

/** Reads one token, or an option with its values. A token that fits nowhere is reported. */
function anyToken(reading: Reading, index: number): number {
  const next = declared(reading, index)
  if (next !== DECLINED) return next
  return hasOtherReadings(reading) ? undeclared._(reading, index).index : refuse(reading, index)
}

/** Reads every token. Parsimmon's `many` would build an array and merge expectations, and neither is needed. */
export const line: RawParser<Reading> = /* @__PURE__ */ rawParser((reading: Reading, start) => {
  let index = start
  while (index < reading.argv.length) index = anyToken(reading, index)
  return continueAt(index)
})
