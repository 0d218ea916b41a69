// Answers `.prompt()`: picks the kind of question that suits an item, and asks it on the terminal.
import type { Question } from '../../combinators/engine/index.js'
import type { RunMessages } from '../../combinators/errors/messages/run.js'
import { printable } from '../../combinators/errors/text.js'
import { absenceOf, isAbsence, type LeafNode, labelOf } from '../../combinators/grammar/tree.js'
import { displayable } from '../core/display.js'
import type { Questions } from './question.js'
import type { Terminal } from './terminal.js'

/** The texts of an item's values, or `undefined` to leave it absent. */
type Answer = readonly string[] | undefined

/** One item being asked for. */
interface Asking {
  readonly node: LeafNode
  readonly ask: Questions
  readonly messages: RunMessages
  /** The question, with this hint after it. */
  worded(hint?: string): string
}

const isFlag = (node: LeafNode): boolean => node.kind === 'option' && node.arity === 'flag'

const takesSeveral = (node: LeafNode): boolean =>
  node.repeat !== undefined || (node.kind === 'option' ? node.arity === 'variadic' : node.kind !== 'positional')

function mayBeAbsent(node: LeafNode): boolean {
  const absence = absenceOf(node)
  if (absence) return absence.kind === 'default'
  if (node.repeat) return node.repeat === 'many'
  return node.kind === 'option' ? isFlag(node) || node.arity === 'counter' : node.kind !== 'positional'
}

/** The default as it would be typed. There is none to show if it is secret, computed, or written after a `map`. */
function presetOf(node: LeafNode): string[] {
  const absence = absenceOf(node)
  if (absence?.kind !== 'default' || absence.value === undefined || typeof absence.value === 'function') return []
  const before = [...node.stages.slice(0, node.stages.findLastIndex(isAbsence)), ...(node.eachWord ?? [])]
  if (node.secret || [...before, ...(node.eachOccurrence ?? [])].some(({ kind }) => kind === 'map')) return []
  const values: unknown[] = takesSeveral(node) ? [absence.value].flat() : [absence.value]
  return values.map((value) => node.type.print(value))
}

// A typed word rather than a single key, so that the Enter which people add does not answer the next question.
async function askYesOrNo({ node, ask, messages, worded }: Asking): Promise<Answer> {
  const [written = absenceOf(node) ? undefined : 'false'] = presetOf(node)
  const preset = written === undefined ? undefined : written === 'true'
  function meaningOf(answer: string): boolean | undefined {
    const starts = (word: string): boolean => word.toLowerCase().startsWith(answer.trim().toLowerCase())
    return starts(messages.yes) === starts(messages.no) ? undefined : starts(messages.yes)
  }
  const isClear = (answer: string): boolean =>
    meaningOf(answer) !== undefined || (answer.trim() === '' && mayBeAbsent(node))
  const answer = await ask.text(worded(messages.yesOrNoHint(preset)), false, (typed) =>
    isClear(typed) ? undefined : messages.yesOrNoNeeded,
  )
  const meaning = meaningOf(answer ?? '')
  return meaning === undefined ? undefined : [String(meaning)]
}

async function askFromList({ node, ask, messages, worded }: Asking): Promise<Answer> {
  const entries = (node.type.choices ?? []).map(({ text, description }) => ({
    value: text,
    label: printable(text),
    hint: description && displayable(description).replace(/\s+/g, ' '),
  }))
  const preset = presetOf(node)
  if (takesSeveral(node)) {
    for (let hint = messages.pickSeveralHint; ; hint = `${messages.answerNeeded} ${messages.pickSeveralHint}`) {
      const picked = await ask.pickSeveral(worded(hint), entries, preset)
      if (picked?.length !== 0 || mayBeAbsent(node)) return picked
    }
  }
  const skip = mayBeAbsent(node) && preset.length === 0 ? [{ value: null, label: messages.skipChoice }] : []
  const picked = await ask.pickOne<string | null>(worded(messages.pickOneHint), [...skip, ...entries], preset[0])
  return typeof picked === 'string' ? [picked] : undefined
}

async function askForText({ node, ask, messages, worded }: Asking): Promise<Answer> {
  const preset = presetOf(node)
  const isNeeded = !mayBeAbsent(node)
  const hint = preset.length > 0 ? messages.defaultHint(printable(preset.join(' '), 60)) : messages.optionalHint
  let answer = await ask.text(worded(isNeeded ? undefined : hint), !!node.secret, (typed) =>
    isNeeded && typed === '' ? messages.answerNeeded : undefined,
  )
  const answers: string[] = []
  while (answer) {
    answers.push(answer)
    answer = takesSeveral(node) ? await ask.text(worded(messages.anotherHint), !!node.secret, () => undefined) : ''
  }
  return answers.length > 0 ? answers : undefined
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
  const { questionsOn } = await import('./question.js')
  const fallback = (isFlag(node) ? messages.askForFlag : messages.askForValue)(labelOf(node))
  const question = displayable(node.prompt?.question ?? node.notes.summary ?? fallback, terminal.color)
  if (refusal) terminal.output.write(`${printable(refusal)}\n`)
  const worded = (hint?: string): string => (hint ? `${question} ${hint}` : question)
  const asking = { node, ask: questionsOn(terminal), messages, worded }
  if (isFlag(node)) return askYesOrNo(asking)
  return node.type.choices && !node.secret && !node.type.items ? askFromList(asking) : askForText(asking)
}
