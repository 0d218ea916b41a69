// Prefixes of long options and commands, for programs that ask for them.

import { masked, quote } from '../../errors/text.js'
import { continueAt, declineAt, type Reply, rawParser } from '../../grammar/parsimmon.js'
import { hasTwoDashes } from '../../grammar/tree.js'
import { report } from '../fault-list.js'
import type { Reading, TokenParser } from '../model.js'
import { textField } from '../wording.js'
import { isDashed, nameIn, optionsStarting, visibleCommands } from './lookup.js'

function reportAmbiguous(reading: Reading, index: number, suggestions: string[]): Reply {
  report(reading.frame, index, (telling) => {
    const { messages, secrets } = telling
    const token = reading.argv[index] ?? ''
    const word = quote(nameIn(masked(token, secrets.get(index))))
    const message = messages.ambiguous({ word, candidates: messages.anyOf(suggestions.map(quote)) })
    return { kind: 'ambiguous', ...textField(nameIn(token), index, telling), suggestions, message }
  })
  return continueAt(index + 1)
}

function abbreviatedOption(reading: Reading, token: string, index: number): Reply {
  const prefix = nameIn(token)
  const matches = hasTwoDashes(token) ? optionsStarting(reading.frame, prefix) : []
  const [first] = matches
  if (!first) return declineAt(index)
  if (matches.some(({ node, negated }) => node !== first.node || negated !== first.negated)) {
    reading.unknownAt = prefix === token ? index : -1
    const names = matches.map(({ name }) => name)
    return reportAmbiguous(reading, index, names)
  }
  return continueAt(first.take(reading, first, index, prefix === token ? undefined : token.slice(prefix.length + 1)))
}

function abbreviatedCommand(reading: Reading, word: string, index: number): Reply {
  const matches = word === '' ? [] : visibleCommands(reading.frame).filter(({ name }) => name.startsWith(word))
  const [first] = matches
  if (!first) return declineAt(index)
  if (matches.every(({ entry }) => entry === first.entry)) return first.entry.parser._(reading, index)
  const names = matches.map(({ name }) => name)
  const reply = reportAmbiguous(reading, index, names)
  if (reading.lostAt < 0) reading.lostAt = index
  return reply
}

/** Reads a token as the one option or command that it is a prefix of. */
export const abbreviated = (): TokenParser =>
  rawParser((reading: Reading, index) => {
    const token = reading.argv[index] ?? ''
    if (reading.ended) return declineAt(index)
    return (isDashed(reading, token) ? abbreviatedOption : abbreviatedCommand)(reading, token, index)
  })
