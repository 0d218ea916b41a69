// Answers `.prompt()`: picks the kind of question that suits an item, and asks it on the terminal.
import type { Question } from '../../combinators/engine/index.js'
import type { RunMessages } from '../../combinators/errors/messages/run.js'
import { printable } from '../../combinators/errors/text.js'
import { labelOf } from '../../combinators/grammar/tree.js'
import { dedent } from '../core/dedent.js'
import { displayable, painter } from '../core/display.js'
import { candidatesFor, hintOf } from './questions/candidates.js'
import { PickOne, PickSeveral } from './questions/lists.js'
import { type Field, put } from './questions/question.js'
import { Text, type TextSettings } from './questions/text.js'
import { type Wanted, wantedFor } from './questions/wanted.js'
import type { Terminal } from './terminal.js'

/** The texts of an item's values, or `undefined` to leave it absent. */
type Answer = readonly string[] | undefined

/** How one question is put. */
interface Asking {
  readonly messages: RunMessages
  readonly candidates: TextSettings['candidates']
  /** Puts the question, with these hints after it. */
  ask<T>(field: Field<T>, ...hints: string[]): Promise<T | undefined>
}

const defaultHintOf = ({ shownDefault }: Wanted, messages: RunMessages): string | undefined =>
  shownDefault && messages.defaultHint(printable(shownDefault, 60))

// A typed word rather than a single key, so that the Enter which people add does not answer the next question.
async function askYesOrNo({ preset, mayBeAbsent }: Wanted, { ask, messages }: Asking): Promise<Answer> {
  function meaningOf(answer: string): boolean | undefined {
    const starts = (word: string): boolean => word.toLowerCase().startsWith(answer.trim().toLowerCase())
    return starts(messages.yes) === starts(messages.no) ? undefined : starts(messages.yes)
  }
  const isClear = (answer: string): boolean => meaningOf(answer) !== undefined || (answer.trim() === '' && mayBeAbsent)
  const hint = messages.yesOrNoHint(preset.length > 0 ? preset[0] === 'true' : undefined)
  const answer = await ask(new Text({ check: (typed) => (isClear(typed) ? undefined : messages.yesOrNoNeeded) }), hint)
  const meaning = meaningOf(answer ?? '')
  return meaning === undefined ? undefined : [String(meaning)]
}

async function askFromList(wanted: Wanted, { ask, messages }: Asking): Promise<Answer> {
  const choices = wanted.type.choices ?? []
  const entries = choices.map(({ text, description }) => ({ value: text, label: text, hint: hintOf(description) }))
  const preset = wanted.preset.filter((text) => entries.some(({ value }) => value === text))
  // With a preset, picking none would bring the default back, which is not what clearing its boxes means.
  const mayBeEmpty = wanted.mayBeAbsent && preset.length === 0
  if (wanted.takesSeveral) return ask(new PickSeveral(entries, preset, mayBeEmpty, messages), messages.pickSeveralHint)
  const skip = mayBeEmpty ? [{ label: defaultHintOf(wanted, messages) ?? messages.skipChoice }] : []
  const picked = await ask(new PickOne([...skip, ...entries], preset[0], messages), messages.pickOneHint)
  return picked === undefined ? undefined : [picked]
}

async function askForText(wanted: Wanted, { ask, messages, candidates }: Asking): Promise<Answer> {
  const { isSecret, takesSeveral, mayBeAbsent } = wanted
  const check = (typed: string): string | undefined => (typed || mayBeAbsent ? undefined : messages.answerNeeded)
  const hints = [
    ...(mayBeAbsent ? [defaultHintOf(wanted, messages) ?? messages.optionalHint] : []),
    ...(candidates ? [messages.candidatesHint] : []),
  ]
  const answers: string[] = []
  let answer = await ask(new Text({ isSecret, check, candidates }), ...hints)
  while (answer) {
    answers.push(answer)
    answer = takesSeveral ? await ask(new Text({ isSecret, candidates }), messages.anotherHint) : ''
  }
  return answers.length > 0 ? answers : undefined
}

function askFor(wanted: Wanted, asking: Asking): Promise<Answer> {
  if (wanted.isFlag) return askYesOrNo(wanted, asking)
  return wanted.isList ? askFromList(wanted, asking) : askForText(wanted, asking)
}

/**
 * Asks for an item's value. It resolves to `undefined` if the person gives none, and on Ctrl-C rejects with a
 * `CliError` that has no message and the exit code 130.
 */
export async function promptFor(
  { node, refusal, context }: Question,
  terminal: Terminal,
  messages: RunMessages,
): Promise<Answer> {
  if (refusal) terminal.output.write(`${painter(terminal.color)('warning', printable(refusal))}\n`)
  const parts = wantedFor(node)
  const texts: string[] = []
  for (const [at, wanted] of parts.entries()) {
    const fallback = (wanted.isFlag ? messages.askForFlag : messages.askForValue)(labelOf(node))
    const question = displayable(dedent(node.prompt?.question ?? node.notes.summary ?? fallback), terminal.color)
    const place = parts.length > 1 ? [messages.partHint(at + 1, parts.length)] : []
    const answer = await askFor(wanted, {
      messages,
      candidates: candidatesFor(node, wanted.type, context),
      ask: (field, ...hints) => put(terminal, [question, ...place, ...hints].join(' '), field, messages.oneLineNeeded),
    })
    if (!answer) return undefined
    texts.push(...answer)
  }
  return texts
}
