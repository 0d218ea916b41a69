// The pieces that messages are made of.

import type { CommonValueMessages } from '../../errors/messages/common-values.js'
import type { ErrorMessages } from '../../errors/messages/errors.js'
import { quote } from '../../errors/text.js'
import type { ValueType } from '../../values/value-type.js'
import { wordingOf } from '../../values/value-type.js'
import type { Frame, Hit } from '../records/reading.js'

/** For each token that holds a secret, the character at which it starts. */
export type Secrets = ReadonlyMap<number, number>

/** What it takes to put a fault into words. */
export interface Telling {
  readonly messages: ErrorMessages
  readonly valueMessages: CommonValueMessages
  readonly secrets: Secrets
}

/** The command that a message is about; none at the root. */
export const commandOf = ({ command }: Frame): string | undefined => command && `'${command.node.name}'`

/** Where an occurrence came from, unless it was typed in its place. */
export function provenance({ origin }: Hit, messages: ErrorMessages): string | undefined {
  if (!origin || origin.source === 'prompt') return undefined
  if (origin.source === 'argv') return messages.borrowedFrom({ command: commandOf(origin.lender) ?? '' })
  return messages.setIn({ place: origin.label })
}

/** A name, followed by where its occurrence came from. */
export function withProvenance(name: string, hit: Hit, messages: ErrorMessages): string {
  const origin = provenance(hit, messages)
  return origin ? `${name} (${origin})` : name
}

/** The `text` field of an error, which a secret does not get. */
export const textField = (text: string | undefined, index: number, { secrets }: Telling): { text?: string } =>
  text === undefined || secrets.has(index) ? {} : { text }

/** The texts of a type's choices, or of its items'. */
export const choicesOf = (type: ValueType<unknown>): string[] | undefined =>
  (type.choices ?? type.items?.type.choices)?.map(({ text }) => text)

/** What a type accepts: its choices, or else a phrase such as `an integer`. */
export const expectedOf = (type: ValueType<unknown>, messages: CommonValueMessages): string[] =>
  choicesOf(type) ?? [wordingOf(type, messages).expected]

/** Shows how to pass as a value the word that ended a step by naming a command. `options` go before it. */
export function asValueHint(frame: Frame, messages: ErrorMessages, options = ''): string | undefined {
  const word = frame.reading.argv[frame.endedAt]
  if (word === undefined || !frame.command) return undefined
  return messages.readAsCommand({ word: quote(word), line: quote(`${frame.command.node.name}${options} -- ${word}`) })
}
