// The parser of a whole line. A table look-up picks each token's parser, which writes to this parse's slots.

import { rejectGrammar } from '../../errors/errors.js'
import { alt, continueAt, declineAt, type Reply, rawParser } from '../../grammar/parsimmon.js'
import { hasTwoDashes } from '../../grammar/tree.js'
import { framesAround, newFrame, newHit, record } from '../frames.js'
import type { CommandEntry, Frame, Reading, TokenParser } from '../model.js'
import { readNamed, strayAmongOrdered, wordInOrder } from '../ordered/entering.js'
import { scopeOfCommand } from '../scope.js'
import { DASH, findCommand, findLetter, findOption, isCluster, openDefaults, pastedOption } from './lookup.js'
import { attachedTo } from './occurrences.js'
import { lex } from './pieces.js'
import { positionInCluster, positionOf } from './positions.js'
import { refusal } from './stray-tokens.js'
import { endOptions, positionalWords, startOfStep } from './words.js'

function readPiece(reading: Reading, index: number): Reply {
  const piece = lex(reading, positionOf(index, reading.ended))
  switch (piece.kind) {
    case 'option':
    case 'literal':
      return continueAt(readNamed(reading, piece))
    case 'word':
      return wordInOrder(reading, piece) ?? positionalWords(reading, index)
    case 'dashes':
      return continueAt(endOptions(reading, index))
    default:
      return findCommand(reading, piece.token)?.parser._(reading, index) ?? declineAt(index)
  }
}

/** `--name=value` or a cluster, in a plain step. */
function joinedOptions(reading: Reading, token: string, index: number): Reply | undefined {
  const equals = token.indexOf('=')
  const named = equals < 0 ? undefined : findOption(reading, token.slice(0, equals))
  if (named !== undefined) return continueAt(named.take(reading, named, index, attachedTo(named, token, equals)))
  if (!isCluster(reading, token)) return undefined
  for (
    let at = 1, entry = findLetter(reading, token, at);
    entry !== undefined;
    entry = findLetter(reading, token, at)
  ) {
    // An ordered part may begin at any letter.
    if (entry.inOrder !== undefined) {
      const position = at === 1 ? positionOf(index, false) : positionInCluster(index, token, at)
      return continueAt(readNamed(reading, lex(reading, position)))
    }
    at += entry.name.length - 1
    const attached = attachedTo(entry, token, at)
    const next = entry.take(reading, entry, index, attached)
    if (attached !== undefined || at === token.length) return continueAt(next)
  }
  return undefined
}

/** Reads a token that the commands entered so far declare. In a plain step, few need `lex`. */
function declared(reading: Reading, index: number): Reply {
  const token = reading.argv[index] ?? ''
  if (!reading.frame.isPlain) return readPiece(reading, index)
  if (reading.ended) return positionalWords(reading, index)
  if (token.length > 1 && token.charCodeAt(0) === DASH)
    return (
      findOption(reading, token)?.parser._(reading, index) ??
      joinedOptions(reading, token, index) ??
      (hasTwoDashes(token) && token !== '--' ? declineAt(index) : readPiece(reading, index))
    )
  const command = findCommand(reading, token)
  if (command !== undefined) return command.parser._(reading, index)
  return pastedOption(reading, token) ? declineAt(index) : positionalWords(reading, index)
}

/** Records a step in the frame that declares its command. */
export function attachStep(owner: Frame, entry: CommandEntry, step: Frame): void {
  const hit = newHit(entry.node.name, step.at, step.at)
  hit.step = step
  record(owner, entry.slots, hit)
  owner.bare = false
  if (owner.chosen === undefined) owner.chosen = [entry]
  else if (hit.previous === undefined) owner.chosen.push(entry)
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

const undeclared: TokenParser = alt(
  inDefaultCommand(rawParser(declared)),
  programFallback,
  leftover,
  inDefaultCommand(leftover),
  strayAmongOrdered,
  refusal,
)

/** Whether anything but a refusal could become of an undeclared token. */
function hasOtherReadings({ frame: { scope, parent }, root }: Reading): boolean {
  return (
    parent !== undefined ||
    root.scope.fallback !== undefined ||
    scope.defaults.length + scope.leftovers.length + scope.ordered.length > 0
  )
}

/** Reads one token, or an option with its values. It always succeeds: a token that fits nowhere is reported. */
export function anyToken(reading: Reading, index: number): Reply {
  const reply = declared(reading, index)
  if (reply.status) return reply
  return (hasOtherReadings(reading) ? undeclared : refusal)._(reading, index)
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
