// Reads one token. A table picks its reader, since trying every option in turn measured forty times as slow. Each
// reader writes to this parse's slots, and gives the index of the next token or `DECLINED`.

import { doorsOf, type Frame, type OrderedRoom, type Reading, roomOf } from '../records/reading.js'
import type { CommandEntry } from '../records/scope.js'
import {
  DASH,
  DECLINED,
  findCommand,
  findLetter,
  findOption,
  findPrefix,
  isCluster,
  isDashed,
  pastedOption,
} from './lookup.js'
import { attachedTo, takeOption } from './occurrences.js'
import { refuse } from './refusals.js'
import { enterCommand } from './steps.js'
import { endOptions, isOperand, positionalWords } from './words.js'

/** Reads the name of a command, the built-in one included. */
export const readCommand = (reading: Reading, entry: CommandEntry, index: number): number =>
  entry.slots.length > 0 ? enterCommand(reading, entry, index) : doorsOf(entry.home).readHelpCommand(reading, index)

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
export function plainToken(reading: Reading, index: number): number {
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
  if (token === '--') return isOperand(reading, index) ? positionalWords(reading, index) : endOptions(reading, index)
  if (isCluster(reading, token)) return readCluster(reading, token, index)
  return isDashed(reading, token) ? DECLINED : positionalWords(reading, index)
}

function roomAround(step: Frame): OrderedRoom | undefined {
  let frame: Frame | undefined = step
  while (frame !== undefined && frame.scope.ordered === undefined) frame = frame.parent
  return frame && roomOf(frame.scope)
}

/** Reads a token that the commands entered so far declare. */
export function declared(reading: Reading, index: number): number {
  const room = reading.frame.isPlain ? undefined : roomAround(reading.frame)
  return room === undefined ? plainToken(reading, index) : room.readToken(reading, index)
}

/** Whether anything but a refusal could become of an undeclared token. */
const hasOtherReadings = ({ frame: { scope, parent }, dialect }: Reading): boolean =>
  parent !== undefined ||
  dialect.abbreviates ||
  scope.hasVerbatim ||
  scope.ordered !== undefined ||
  scope.commands.size + scope.leftovers.length > 0

/** Reads one token, or an option with its values. A token that fits nowhere is reported. */
export function anyToken(reading: Reading, index: number): number {
  const next = declared(reading, index)
  if (next !== DECLINED) return next
  return hasOtherReadings(reading) ? doorsOf(reading.root.scope).readUndeclared(reading, index) : refuse(reading, index)
}
