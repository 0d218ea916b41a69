// Adds to an error what the line as a whole suggests about its cause.

import type { ParseError } from '../../errors/errors.js'
import { suggest } from '../../errors/suggest.js'
import { quote } from '../../errors/text.js'
import { itemsOf, labelOf, nameOf } from '../../grammar/tree.js'
import type { Frame, Reading } from '../records/reading.js'
import { nameIn } from '../scan/lookup.js'
import { commandOf, type Telling } from './wording.js'

function addSentence(error: ParseError, sentence: string): void {
  Object.assign(error, { message: `${error.message} ${sentence}` })
}

/** Adds to an error inside a default command that its first word is near the name of another. */
function noteMistypedCommand(error: ParseError, step: Frame, { messages, secrets }: Telling): void {
  const { parent, reading, words } = step
  const word = words?.[0] === undefined ? undefined : { index: words[0], text: reading.argv[words[0]] }
  if (step.at >= 0 || !parent || word?.text === undefined || secrets.has(word.index)) return
  if (reading.dashesAt >= 0 && reading.dashesAt < word.index) return
  const names = [...parent.scope.commands].flatMap(([name, { node }]) => (node.notes.hidden ? [] : name))
  const near = names.includes(word.text) ? [] : suggest(word.text, names)
  if (near.length === 0) return
  const note = messages.takenByDefault({
    word: quote(word.text),
    command: commandOf(step) ?? '',
    nearest: messages.anyOf(near.map(quote)),
  })
  addSentence(error, note)
  if ('suggestions' in error) Object.assign(error, { suggestions: near })
}

/** The name that a `--` kept from being recognised: a literal at fault, or what follows it, as after a package manager's. */
function nameHiddenIn({ argv, dashesAt, root }: Reading, frame: Frame, index = -1): number | undefined {
  if (index > dashesAt && frame.scope.ordered?.literals.has(argv[index] ?? '')) return index
  const { commands, options } = root.scope
  const word = argv[dashesAt + 1] ?? ''
  const isHidden = commands.has(word) ? dashesAt === 0 || !root.chosen : dashesAt === 0 && options.has(nameIn(word))
  return isHidden ? dashesAt + 1 : undefined
}

function noteHiddenName(error: ParseError, frame: Frame, { messages, secrets }: Telling): void {
  const { reading } = frame
  const index = reading.dashesAt < 0 ? undefined : nameHiddenIn(reading, frame, error.index)
  if (index === undefined || secrets.has(index)) return
  addSentence(error, messages.hiddenByDashes({ word: quote(nameIn(reading.argv[index] ?? '')) }))
}

/** Adds to an error that the words which were left over, or are missing, belong after `--`. */
function noteMissingDashes(error: ParseError, { scope, reading }: Frame, { messages }: Telling): void {
  if (!scope.splitsAtDashes || reading.dashesAt >= 0) return
  const item = itemsOf(scope.part.node).find((each) => 'afterDashes' in each && !each.notes.hidden)
  const applies =
    error.kind === 'unexpected-argument' || (error.kind === 'missing-argument' && item && error.name === nameOf(item))
  if (item && applies) addSentence(error, messages.goesAfterDashes({ name: labelOf(item) }))
}

/** Adds any hint to the error of a fault in this frame. */
export function addHints(error: ParseError, frame: Frame, telling: Telling): void {
  noteMistypedCommand(error, frame, telling)
  noteMissingDashes(error, frame, telling)
  noteHiddenName(error, frame, telling)
}
