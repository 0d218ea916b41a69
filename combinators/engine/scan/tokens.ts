// The parser of a whole line. A table look-up picks each token's parser, which writes to this parse's slots.

import { rejectGrammar } from '../../errors/errors.js'
import { continueAt, declineAt, firstOf, type Reply, rawParser } from '../../grammar/parsimmon.js'
import { framesAround, newFrame, newHit, record } from '../frames.js'
import type { CommandEntry, Frame, Reading, TokenParser } from '../model.js'
import { scopeOfCommand } from '../scope.js'
import {
  DASH,
  findCommand,
  findOption,
  isDashed,
  letterAt,
  openDefaults,
  pastedOption,
  unknownLetterAt,
} from './lookup.js'
import { refusal } from './stray-tokens.js'

/** `--name=value`, or `--` itself. */
function longWithValue(reading: Reading, token: string, index: number): Reply {
  if (token.length === 2) {
    reading.ended = true
    reading.dashesAt = index
    return continueAt(index + 1)
  }
  const equals = token.indexOf('=')
  const entry = equals < 0 ? undefined : findOption(reading, token.slice(0, equals))
  return entry ? continueAt(entry.take(reading, entry, index, token.slice(equals + 1))) : declineAt(index)
}

/** `-vj8` or `-j=8`. */
function cluster(reading: Reading, token: string, index: number): Reply {
  // Checked whole first, so that a cluster counts either entirely or not at all.
  if (unknownLetterAt(reading, token) >= 0) return declineAt(index)
  for (let at = 1; ; ) {
    const letter = letterAt(token, at)
    const entry = findOption(reading, `-${letter}`)
    if (entry === undefined) return declineAt(index)
    at += letter.length
    const atEnd = at === token.length
    const equals = !atEnd && token[at] === '='
    const isLast = atEnd || equals || !entry.isSwitch
    const next = entry.take(reading, entry, index, isLast && !atEnd ? token.slice(equals ? at + 1 : at) : undefined)
    if (isLast) return continueAt(next)
  }
}

/** The frame that would take the next word: the step, then the commands around it, but not the root. */
export function frameWithRoom(step: Frame): Frame | undefined {
  for (let frame = step; ; frame = frame.parent) {
    if (frame.scope.hasRest || (frame.words?.length ?? 0) < frame.scope.room) return frame
    if (frame.parent?.parent === undefined) return undefined
  }
}

function positionalWord(reading: Reading, token: string, index: number): Reply {
  const frame = frameWithRoom(reading.frame)
  if (frame === undefined) return declineAt(index)
  const hit = newHit('', index, index, token)
  if (frame.words === undefined) frame.words = [hit]
  else frame.words.push(hit)
  reading.frame.bare = false
  if (frame.words.length <= frame.scope.room) return continueAt(index + 1)
  // `rest` has begun, and takes every further token untouched.
  const { argv } = reading
  for (let at = index + 1; at < argv.length; at++) frame.words.push(newHit('', at, at, argv[at]))
  reading.ended = true
  return continueAt(argv.length)
}

/** Reads a token that the commands entered so far declare, by its exact name. */
function declared(reading: Reading, index: number): Reply {
  const token = reading.argv[index] ?? ''
  if (reading.ended) return positionalWord(reading, token, index)
  if (token.length > 1 && token.charCodeAt(0) === DASH) {
    const option = findOption(reading, token)
    if (option !== undefined) return option.parser._(reading, index)
    if (token.charCodeAt(1) === DASH) return longWithValue(reading, token, index)
    return isDashed(reading, token) ? cluster(reading, token, index) : positionalWord(reading, token, index)
  }
  const command = findCommand(reading, token)
  if (command !== undefined) return command.parser._(reading, index)
  return pastedOption(reading, token) ? declineAt(index) : positionalWord(reading, token, index)
}

/** Records a step in the frame that declares its command. */
export function attachStep(owner: Frame, entry: CommandEntry, step: Frame): void {
  const hit = newHit(entry.node.name, step.at, step.at)
  hit.step = step
  record(owner, entry.slots, hit)
  owner.bare = false
  if (owner.chosen === undefined) owner.chosen = [entry]
  else if (!owner.chosen.some(({ slots }) => slots[0] === entry.slots[0])) owner.chosen.push(entry)
}

/** A step of a default command, which is not recorded anywhere yet. */
export function defaultStep(owner: Frame, entry: CommandEntry): Frame {
  if (framesAround(owner).some(({ command, at }) => at < 0 && command === entry)) {
    rejectGrammar(`The default command '${entry.node.name}' holds itself; remove its .asDefault().`)
  }
  return newFrame(owner.reading, scopeOfCommand(entry, owner), -1, owner, entry)
}

/** Tries the parser inside a default command, which is entered only if it takes the token. */
export function inDefaultCommand(parser: TokenParser): TokenParser {
  const inside: TokenParser = rawParser((reading: Reading, index) => {
    const owner = reading.frame
    for (const entry of openDefaults(owner)) {
      const step = defaultStep(owner, entry)
      reading.frame = step
      const direct = parser._(reading, index)
      const reply = direct.status ? direct : inside._(reading, index)
      if (reply.status) {
        attachStep(owner, entry, step)
        return reply
      }
    }
    reading.frame = owner
    return declineAt(index)
  })
  return inside
}

const leftover: TokenParser = rawParser((reading: Reading, index) => {
  let frame: Frame | undefined = reading.frame
  while (frame && frame.scope.leftovers.length === 0) frame = frame.parent
  if (!frame) return declineAt(index)
  record(frame, frame.scope.leftovers, newHit('', index, index, reading.argv[index]))
  reading.frame.bare = false
  return continueAt(index + 1)
})

const programFallback: TokenParser = rawParser(
  (reading: Reading, index) => reading.root.scope.fallback?._(reading, index) ?? declineAt(index),
)

const undeclared: TokenParser = firstOf(
  inDefaultCommand(rawParser(declared)),
  programFallback,
  leftover,
  inDefaultCommand(leftover),
  refusal,
)

/** Reads one token, or an option with its values. It always succeeds: a token that fits nowhere is reported. */
export function anyToken(reading: Reading, index: number): Reply {
  const reply = declared(reading, index)
  return reply.status ? reply : undeclared._(reading, index)
}

/** Reads every token. Parsimmon's `many` would build an array and merge expectations, and neither is needed. */
export const line: TokenParser = rawParser((reading: Reading, start) => {
  let index = start
  while (index < reading.argv.length) {
    const reply = anyToken(reading, index)
    if (!reply.status) return reply
    index = reply.index
  }
  return continueAt(index)
})
