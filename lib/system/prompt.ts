// Answers `.prompt()`: picks the kind of question that suits an item, and asks it on the terminal.
import type { Question } from '../../combinators/engine/index.js'
import type { RunMessages } from '../../combinators/errors/messages/run.js'
import { printable } from '../../combinators/errors/text.js'
import { labelOf } from '../../combinators/grammar/tree.js'
import { dedent } from '../core/dedent.js'
import { displayable, painter } from '../core/display.js'
import type { Questions } from './question.js'
import type { Terminal } from './terminal.js'
import { type Wanted, wantedFor } from './wanted.js'

/** The texts of an item's values, or `undefined` to leave it absent. */
type Answer = readonly string[] | undefined

/** How one question is put. */
interface Asking {
  readonly ask: Questions
  readonly messages: RunMessages
  /** The question, with these hints after it. */
  worded(...hints: string[]): string
}

// A typed word rather than a single key, so that the Enter which people add does not answer the next question.
async function askYesOrNo({ preset, mayBeAbsent }: Wanted, { ask, messages, worded }: Asking): Promise<Answer> {
  function meaningOf(answer: string): boolean | undefined {
    const starts = (word: string): boolean => word.toLowerCase().startsWith(answer.trim().toLowerCase())
    return starts(messages.yes) === starts(messages.no) ? undefined : starts(messages.yes)
  }
  const isClear = (answer: string): boolean => meaningOf(answer) !== undefined || (answer.trim() === '' && mayBeAbsent)
  const hint = messages.yesOrNoHint(preset.length > 0 ? preset[0] === 'true' : undefined)
  const answer = await ask.text(worded(hint), false, (typed) => (isClear(typed) ? undefined : messages.yesOrNoNeeded))
  const meaning = meaningOf(answer ?? '')
  return meaning === undefined ? undefined : [String(meaning)]
}

async function askFromList(wanted: Wanted, { ask, messages, worded }: Asking): Promise<Answer> {
  const { type, mayBeAbsent, shownDefault } = wanted
  const entries = (type.choices ?? []).map(({ text, description }) => ({
    value: text,
    label: printable(text),
    hint: description && displayable(description).replace(/\s+/g, ' ').trim(),
  }))
  const preset = wanted.preset.filter((text) => entries.some(({ value }) => value === text))
  if (wanted.takesSeveral) {
    // Picking none would bring the default back, which is not what clearing its boxes means.
    const mayBeEmpty = mayBeAbsent && preset.length === 0
    for (let hints: string[] = []; ; hints = [messages.answerNeeded]) {
      const picked = await ask.pickSeveral(
        worded(...hints, messages.pickSeveralHint),
        entries,
        preset,
        messages.nonePicked,
      )
      if (picked?.length !== 0 || mayBeEmpty) return picked
    }
  }
  const label = shownDefault ? messages.defaultHint(printable(shownDefault, 60)) : messages.skipChoice
  const skip = mayBeAbsent && preset.length === 0 ? [{ value: null, label }] : []
  const picked = await ask.pickOne<string | null>(worded(messages.pickOneHint), [...skip, ...entries], preset[0])
  return typeof picked === 'string' ? [picked] : undefined
}

async function askForText(wanted: Wanted, { ask, messages, worded }: Asking): Promise<Answer> {
  const { isSecret, takesSeveral, mayBeAbsent, shownDefault } = wanted
  const hint = shownDefault ? messages.defaultHint(printable(shownDefault, 60)) : messages.optionalHint
  let answer = await ask.text(mayBeAbsent ? worded(hint) : worded(), isSecret, (typed) =>
    typed === '' && !mayBeAbsent ? messages.answerNeeded : undefined,
  )
  const answers: string[] = []
  while (answer) {
    answers.push(answer)
    answer = takesSeveral ? await ask.text(worded(messages.anotherHint), isSecret, () => undefined) : ''
  }
  return answers.length > 0 ? answers : undefined
}

function askFor(wanted: Wanted, asking: Asking): Promise<Answer> {
  if (wanted.isFlag) return askYesOrNo(wanted, asking)
  return wanted.type.choices && !wanted.isSecret ? askFromList(wanted, asking) : askForText(wanted, asking)
}

/**
 * Asks for an item's value. It resolves to `undefined` if the person gives none, and on Ctrl-C rejects with a
 * `CliError` that has no message and the exit code 130.
 */
export async function promptFor(
  { node, refusal }: Question,
  terminal: Terminal,
  messages: RunMessages,
): Promise<Answer> {
  const asWarning = (text: string): string => painter(terminal.color)('warning', printable(text))
  const ask = (await import('./question.js')).questionsOn(terminal, asWarning(messages.oneLineNeeded))
  if (refusal) terminal.output.write(`${asWarning(refusal)}\n`)
  const parts = wantedFor(node)
  const texts: string[] = []
  for (const [at, wanted] of parts.entries()) {
    const fallback = (wanted.isFlag ? messages.askForFlag : messages.askForValue)(labelOf(node))
    const question = displayable(dedent(node.prompt?.question ?? node.notes.summary ?? fallback), terminal.color)
    const place = parts.length > 1 ? [messages.partHint(at + 1, parts.length)] : []
    const answer = await askFor(wanted, {
      ask,
      messages,
      worded: (...hints) => [question, ...place, ...hints].join(' '),
    })
    if (!answer) return undefined
    texts.push(...answer)
  }
  return texts
}
