// Explains a token that fits nowhere.

import type { FaultDetails } from '../../errors/errors.js'
import type { ErrorMessages } from '../../errors/messages/errors.js'
import { suggest } from '../../errors/suggest.js'
import { masked, quote } from '../../errors/text.js'
import { continueAt, rawParser } from '../../grammar/parsimmon.js'
import { type GrammarNode, hasTwoDashes, isLong, isSwitch, knownItemsOf, type OptionNode } from '../../grammar/tree.js'
import { report } from '../fault-list.js'
import { framesAround, inOrder } from '../frames.js'
import type { Frame, Reading, TokenParser } from '../model.js'
import { asValueHint, commandOf, textField } from '../wording.js'
import {
  isDashed,
  isDropped,
  isOpen,
  letterAt,
  nameIn,
  openDefaults,
  pastedOption,
  unknownLetterAt,
  visibleCommands,
  visibleOptionNames,
} from './lookup.js'

const optionsOf = (body: GrammarNode): OptionNode[] =>
  knownItemsOf(body).filter((item): item is OptionNode => item.kind === 'option' && !item.notes.hidden)

const optionNamed = (body: GrammarNode, name: string): OptionNode | undefined =>
  optionsOf(body).find((option) => option.names.includes(name) || option.negations.includes(name))

/** Says where an option that is unknown here would have been recognised. */
function whereItBelongs(frame: Frame, name: string, index: number, messages: ErrorMessages): string | undefined {
  if (frame.reading.root.scope.commands.size === 0) return undefined
  for (const around of framesAround(frame)) {
    const { scope, slots } = around
    const outer = around === frame ? undefined : optionNamed(scope.part.node, name)
    if (outer && isDropped(frame, around, outer)) return undefined
    if (outer) return messages.belongsBefore({ command: commandOf(around) })
    const steps = slots.flatMap((last) => (last?.step ? inOrder(last) : []))
    const owner = steps.findLast((hit) => hit.at < index && hit.step && optionNamed(hit.step.scope.part.node, name))
    if (owner?.step && owner.step !== frame) {
      const { step } = owner
      const option = optionNamed(step.scope.part.node, name)
      const lacksWord = (step.words?.length ?? 0) < (step.scope.part.words?.least(step) ?? 0)
      const hint = lacksWord
        ? asValueHint(step, messages, ` ${name}${option && isSwitch(option) ? '' : '=VALUE'}`)
        : undefined
      return messages.belongsTo({ command: `'${owner.name}'`, hint })
    }
  }
  const owners = visibleCommands(frame).filter(({ entry }) => optionNamed(entry.node.body, name))
  const names = new Set(owners.map(({ entry }) => `'${entry.node.name}'`))
  return names.size > 0 ? messages.belongsAfter({ commands: messages.anyOf([...names]) }) : undefined
}

/** Reports a token that has the form of an option. `pasted` is its real spelling, if its dash is typographic. */
export function reportUnknownOption(reading: Reading, token: string, index: number, pasted: string | undefined): void {
  const { frame } = reading
  const letter = pasted || hasTwoDashes(token) || !reading.hasClusters ? -1 : unknownLetterAt(reading, token)
  const defaults = openDefaults(frame)
  reading.unknownAt = token.includes('=') ? -1 : index
  report(frame, index, ({ messages, secrets }): FaultDetails => {
    const kind = 'unknown-option'
    const typed = nameIn(masked(token, secrets.get(index))) || token.charAt(0)
    const text = token.startsWith(typed) ? { text: typed } : {}
    if (pasted)
      return { kind, ...text, suggestions: [pasted], message: messages.typographicDash({ option: quote(typed) }) }
    const names = visibleOptionNames(frame)
    for (const { node } of defaults) names.push(...optionsOf(node.body).flatMap((option) => option.names))
    for (const literal of frame.scope.literals.keys()) if (literal[0] === '-') names.push(literal)
    const near = suggest(typed, names)
    // As in `-isystem/usr`, where a value is run into a long name.
    const suggestions =
      near.length > 0 || letter < 0 ? near : names.filter((name) => isLong(name) && typed.startsWith(name))
    // Near a long name with one dash, the token was not meant as a cluster.
    const isWhole = suggestions.some((name) => isLong(name) && !hasTwoDashes(name))
    const name =
      isWhole || letter < 0 || letter >= (secrets.get(index) ?? token.length) ? typed : `-${letterAt(token, letter)}`
    const message = messages.unknownOption({
      option: quote(name),
      cluster: name === typed ? undefined : quote(typed),
      command: commandOf(frame),
      hint: whereItBelongs(frame, name, index, messages),
    })
    return { kind, ...text, suggestions, message }
  })
}

/** Whether a command is still to be chosen in the frame or around it. */
export function awaitsCommand(step: Frame): boolean {
  for (let frame: Frame | undefined = step; frame; frame = frame.parent) {
    const { slots, scope } = frame
    // With one slot of commands, as nearly always, there is no need to look at each.
    if (scope.settlers.length === 1 && frame.chosen) continue
    for (const entry of scope.commands.values()) {
      if (!slots[entry.slots[0] ?? 0] && isOpen(entry, frame)) return true
    }
  }
  return false
}

/** Reports a word that is neither a command nor wanted by a positional. */
export function reportUnknownWord(reading: Reading, index: number, isCommand: boolean): void {
  const { frame, ended, argv, faults } = reading
  // Which commands are open changes as the line goes on, so they are noted now, while faults are still kept.
  const commands = ended || faults.length > 20 ? [] : visibleCommands(frame)
  report(frame, index, (telling): FaultDetails => {
    const { messages, secrets } = telling
    const word = masked(argv[index] ?? '', secrets.get(index))
    const suggestions = suggest(word, [
      ...commands.map(({ name }) => name),
      ...(ended ? [] : frame.scope.literals.keys()),
    ])
    const expected = [...new Set(commands.flatMap(({ entry }) => (entry.slots.length > 0 ? entry.node.name : [])))]
    const facts = { word: quote(word), command: commandOf(frame), expected: undefined }
    const message = isCommand ? messages.unknownCommand(facts) : messages.unexpectedArgument(facts)
    const kind = isCommand ? 'unknown-command' : 'unexpected-argument'
    return { kind, ...textField(argv[index], index, telling), expected, suggestions, message }
  })
  if (isCommand && reading.lostAt < 0) reading.lostAt = index
}

/** Reports the token and moves on. */
export const refusal: TokenParser = rawParser((reading: Reading, index) => {
  const token = reading.argv[index] ?? ''
  reading.frame.bare = false
  if (reading.lostAt >= 0) return continueAt(index + 1)
  const pasted = reading.ended ? undefined : pastedOption(reading, token)
  const mayBeItsValue = reading.unknownAt >= 0 && reading.unknownAt === index - 1
  if (pasted || (!reading.ended && isDashed(reading, token))) reportUnknownOption(reading, token, index, pasted)
  else if (!mayBeItsValue) reportUnknownWord(reading, index, !reading.ended && awaitsCommand(reading.frame))
  return continueAt(index + 1)
})
