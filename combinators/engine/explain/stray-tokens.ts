// Explains a token that fits nowhere.

import type { FaultDetails } from '../../errors/errors.js'
import type { ErrorMessages } from '../../errors/messages/errors.js'
import { suggest } from '../../errors/suggest.js'
import { masked, quote } from '../../errors/text.js'
import { type GrammarNode, hasTwoDashes, isLong, isSwitch, knownItemsOf, type OptionNode } from '../../grammar/tree.js'
import { framesAround, hitsUpTo } from '../records/frames.js'
import type { Fault, Frame } from '../records/reading.js'
import type { Scope } from '../records/scope.js'
import { isDropped, letterAt, nameIn, visibleCommands, visibleOptions } from '../scan/lookup.js'
import { leastOf } from '../settle/dealing.js'
import { asValueHint, commandOf, type Telling, textField } from './wording.js'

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
    const steps = scope.commandSlots.flatMap((slot) => hitsUpTo(slots[slot]))
    const owner = steps.findLast((hit) => hit.at < index && hit.frame && optionNamed(hit.frame.scope.part.node, name))
    if (owner?.frame && owner.frame !== frame) {
      const step = owner.frame
      const taker = step.scope.part.words
      const option = optionNamed(step.scope.part.node, name)
      const lacksWord = taker && (step.words?.length ?? 0) < leastOf(step, taker)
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

const namesAtRoot = new WeakMap<Scope, readonly string[]>()

/** The names of the options that the frame recognises and does not hide. */
function visibleOptionNames(frame: Frame): readonly string[] {
  const known = frame.parent === undefined ? namesAtRoot.get(frame.scope) : undefined
  const names = known ?? visibleOptions(frame).map(({ entry }) => entry.name)
  if (frame.parent === undefined && !known) namesAtRoot.set(frame.scope, names)
  return names
}

const literalsOf = ({ scope }: Frame): string[] => [...(scope.ordered?.literals.keys() ?? [])]

/** Explains a token that has the form of an option. */
export function explainUnknownOption(fault: Fault<'unknown-option'>, { messages, secrets }: Telling): FaultDetails {
  const { rank: index, frame } = fault
  const { letter, pasted, defaults } = fault.cause
  const kind = 'unknown-option'
  const token = frame.reading.argv[index] ?? ''
  const typed = nameIn(masked(token, secrets.get(index))) || token.charAt(0)
  const text = token.startsWith(typed) ? typed : undefined
  const details = (suggestions: string[], message: string): FaultDetails =>
    text === undefined ? { kind, suggestions, message } : { kind, text, suggestions, message }
  if (pasted) return details([pasted], messages.typographicDash({ option: quote(typed) }))
  let names = visibleOptionNames(frame)
  for (const { node } of defaults) names = [...names, ...optionsOf(node.body).flatMap((option) => option.names)]
  if (frame.scope.ordered) names = [...names, ...literalsOf(frame).filter((literal) => literal[0] === '-')]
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
  return details(suggestions, message)
}

/** Explains a word that is neither a command nor wanted by a positional. */
export function explainUnknownWord(
  { rank: index, frame, cause }: Fault<'unknown-command' | 'unexpected-argument'>,
  telling: Telling,
): FaultDetails {
  const { messages, secrets } = telling
  const { kind, commands } = cause
  const { argv, dashesAt } = frame.reading
  const word = masked(argv[index] ?? '', secrets.get(index))
  const literals = dashesAt >= 0 && dashesAt < index ? [] : literalsOf(frame)
  // As in `app version`, for `app --version`.
  const request = frame.reading.root.scope.options.get(`--${word}`)
  const isRequest = request?.request !== undefined && (dashesAt < 0 || index < dashesAt)
  const suggestions = isRequest ? [request.name] : suggest(word, [...commands.map(({ name }) => name), ...literals])
  const expected = [...new Set(commands.flatMap(({ entry }) => (entry.slots.length > 0 ? entry.name : [])))]
  const facts = { word: quote(word), command: commandOf(frame), expected: undefined }
  const message = kind === 'unknown-command' ? messages.unknownCommand(facts) : messages.unexpectedArgument(facts)
  return { kind, ...textField(argv[index], index, telling), expected, suggestions, message }
}

/** Explains a prefix of several names. */
export function explainAmbiguous({ rank: index, frame, cause }: Fault<'ambiguous'>, telling: Telling): FaultDetails {
  const { messages, secrets } = telling
  const token = frame.reading.argv[index] ?? ''
  const word = quote(nameIn(masked(token, secrets.get(index))))
  const message = messages.ambiguous({ word, candidates: messages.anyOf(cause.names.map(quote)) })
  return { kind: 'ambiguous', ...textField(nameIn(token), index, telling), suggestions: cause.names, message }
}
