// Prefixes of long options and commands, for programs that ask for them.

import { hasTwoDashes } from '../../grammar/tree.js'
import { loseTrack, mistakesOf, report } from '../records/faults.js'
import { type Reading, roomOf } from '../records/reading.js'
import { DECLINED, isDashed, nameIn, optionsStarting, visibleCommands } from '../scan/lookup.js'
import { takeOption } from '../scan/occurrences.js'
import { readCommand } from '../scan/tokens.js'

function reportAmbiguous(reading: Reading, index: number, matches: readonly { name: string }[]): number {
  report(reading.frame, index, { kind: 'ambiguous', names: matches.map(({ name }) => name) })
  return index + 1
}

function abbreviatedOption(reading: Reading, token: string, index: number): number {
  const prefix = nameIn(token)
  const matches = hasTwoDashes(token) ? optionsStarting(reading.frame, prefix) : []
  const [first] = matches
  if (!first) return DECLINED
  if (matches.some(({ node, negated }) => node !== first.node || negated !== first.negated)) {
    mistakesOf(reading).unknownAt = prefix === token ? index : -1
    return reportAmbiguous(reading, index, matches)
  }
  if (first.orderedOptions) return roomOf(first.home)?.readAbbreviated(reading, index) ?? DECLINED
  return takeOption(reading, first, index, prefix === token ? undefined : token.slice(prefix.length + 1))
}

function abbreviatedCommand(reading: Reading, word: string, index: number): number {
  const matches = word === '' ? [] : visibleCommands(reading.frame).filter(({ name }) => name.startsWith(word))
  const [first] = matches
  if (!first) return DECLINED
  if (matches.every(({ entry }) => entry === first.entry)) return readCommand(reading, first.entry, index)
  const next = reportAmbiguous(reading, index, matches)
  loseTrack(reading, index)
  return next
}

/** Reads a token as the one option or command that it is a prefix of. */
export function readAbbreviation(reading: Reading, index: number): number {
  const token = reading.argv[index] ?? ''
  if (reading.ended || !reading.dialect.abbreviates) return DECLINED
  return isDashed(reading, token) ? abbreviatedOption(reading, token, index) : abbreviatedCommand(reading, token, index)
}
