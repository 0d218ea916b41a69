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
  findPrefix,
  isCluster,
  isDashed,
  letterAt,
  openDefaults,
  pastedOption,
} from './lookup.js'
import { attachedTo } from './occurrences.js'
import { refusal } from './stray-tokens.js'
import { endOptions, positionalWord, startOfStep } from './words.js'

/** `--name=value` or `-name=value`. */
function withValue(reading: Reading, token: string, index: number): Reply | undefined {
  const equals = token.indexOf('=')
  const entry = equals < 0 ? undefined : findOption(reading, token.slice(0, equals))
  return entry && continueAt(entry.take(reading, entry, index, attachedTo(entry, token, equals)))
}

/** `-vj8`, which has been checked whole, so that it counts either entirely or not at all. */
function cluster(reading: Reading, token: string, index: number): Reply {
  let next = index + 1
  for (let at = 1; at < token.length; ) {
    const letter = letterAt(token, at)
    const entry = findOption(reading, `-${letter}`)
    if (entry === undefined) break
    at += letter.length
    const attached = attachedTo(entry, token, at)
    next = entry.take(reading, entry, index, attached)
    if (attached !== undefined) break
  }
  return continueAt(next)
}

function prefixedValue(reading: Reading, token: string, index: number): Reply | undefined {
  const entry = reading.frame.isPlain ? undefined : findPrefix(reading, token, index)
  return entry && continueAt(entry.take(reading, entry, index, attachedTo(entry, token, entry.name.length)))
}

function dashed(reading: Reading, token: string, index: number): Reply {
  const option = findOption(reading, token)
  if (option !== undefined) return option.parser._(reading, index)
  if (token === '--') return continueAt(endOptions(reading, index))
  const reply = withValue(reading, token, index) ?? prefixedValue(reading, token, index)
  if (reply !== undefined) return reply
  if (isCluster(reading, token)) return cluster(reading, token, index)
  return isDashed(reading, token) ? declineAt(index) : positionalWord(reading, token, index)
}

/** Reads a token that the commands entered so far declare, by its exact name. */
function declared(reading: Reading, index: number): Reply {
  const token = reading.argv[index] ?? ''
  if (reading.ended) return positionalWord(reading, token, index)
  if (token.length > 1 && token.charCodeAt(0) === DASH) return dashed(reading, token, index)
  const command = findCommand(reading, token)
  if (command !== undefined) return command.parser._(reading, index)
  return (
    prefixedValue(reading, token, index) ??
    (pastedOption(reading, token) ? declineAt(index) : positionalWord(reading, token, index))
  )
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
      const start = startOfStep(step, index)
      const direct = start > index ? continueAt(start) : parser._(reading, index)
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
