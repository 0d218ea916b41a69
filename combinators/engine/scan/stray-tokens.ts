// Explains a token that fits nowhere.
import type { FaultDetails } from '../../errors/errors.js'
import { suggest } from '../../errors/suggest.js'
import { enumerate, masked, quote } from '../../errors/text.js'
import { continueAt, rawParser } from '../../grammar/parsimmon.js'
import { type GrammarNode, isLong, isSwitch, itemsOf, type OptionNode } from '../../grammar/tree.js'
import { report, within } from '../fault-list.js'
import { framesAround, inOrder } from '../frames.js'
import type { Frame, Reading, Secrets, TokenParser } from '../model.js'
import { asValueHint } from '../read/absent-items.js'
import {
  isDashed,
  isOpen,
  letterAt,
  nameIn,
  openDefaults,
  pastedOption,
  unknownLetterAt,
  visibleCommands,
  visibleOptions,
} from './lookup.js'

const optionsOf = (body: GrammarNode): OptionNode[] =>
  itemsOf(body).filter((item): item is OptionNode => item.kind === 'option' && !item.notes.hidden)

const optionNamed = (body: GrammarNode, name: string): OptionNode | undefined =>
  optionsOf(body).find((option) => option.names.includes(name) || option.negations.includes(name))

/** Says where an option that is unknown here would have been recognised. */
function whereItBelongs(frame: Frame, name: string, index: number): string {
  for (const around of framesAround(frame)) {
    const { command, scope, slots } = around
    if (around !== frame && optionNamed(scope.part.node, name)) {
      return `; it must come before the subcommand${command ? ` of '${command.node.name}'` : ''}`
    }
    const steps = slots.flatMap((last) => (last?.step ? inOrder(last) : []))
    const owner = steps.findLast((hit) => hit.at < index && hit.step && optionNamed(hit.step.scope.part.node, name))
    if (owner?.step && owner.step !== frame) {
      const { step } = owner
      const option = optionNamed(step.scope.part.node, name)
      const lacksWord = (step.words?.length ?? 0) < (step.scope.part.words?.least(step) ?? 0)
      const hint = lacksWord ? asValueHint(step, ` ${name}${option && isSwitch(option) ? '' : '=VALUE'}`) : ''
      return `; it belongs to '${owner.name}'${hint}`
    }
  }
  const owners = visibleCommands(frame).filter(({ entry }) => optionNamed(entry.node.body, name))
  const names = new Set(owners.map(({ entry }) => `'${entry.node.name}'`))
  return names.size > 0 ? `; it belongs after ${enumerate([...names], 'or')}` : ''
}

function reportUnknownOption(reading: Reading, token: string, index: number, pasted: string | undefined): void {
  const { frame } = reading
  const letter = pasted || isLong(token) ? -1 : unknownLetterAt(reading, token)
  const defaults = openDefaults(frame)
  reading.unknownAt = token.includes('=') ? -1 : index
  report(frame, index, (secrets): FaultDetails => {
    const kind = 'unknown-option'
    const typed = nameIn(masked(token, secrets.get(index))) || token.charAt(0)
    if (pasted) {
      return {
        kind,
        suggestions: [pasted],
        message: `Unknown option ${quote(typed)}: its dash is typographic, not '-'.`,
      }
    }
    const name = letter < 0 || secrets.get(index) === 0 ? typed : `-${letterAt(token, letter)}`
    const names = visibleOptions(frame).map(({ entry }) => entry.name)
    for (const { node } of defaults) names.push(...optionsOf(node.body).flatMap((option) => option.names))
    const inCluster = name === typed ? '' : ` in ${quote(typed)}`
    const message = `Unknown option ${quote(name)}${inCluster}${within(frame, 'for')}${whereItBelongs(frame, name, index)}.`
    return { kind, suggestions: suggest(typed, names), message }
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
  report(frame, index, (secrets: Secrets): FaultDetails => {
    const word = masked(argv[index] ?? '', secrets.get(index))
    const suggestions = suggest(
      word,
      commands.map(({ name }) => name),
    )
    const kind = isCommand ? 'unknown-command' : 'unexpected-argument'
    const what = isCommand ? 'Unknown command' : 'Unexpected argument'
    return { kind, suggestions, message: `${what} ${quote(word)}${within(frame, 'for')}.` }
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
