// Which question comes next, and where its answer goes.
import { type LeafNode, nameOf } from '../../grammar/tree.js'
import type { CompletionContext, LineContext, Parsable } from '../../grammar/types.js'
import { areRivals } from '../compile/slots.js'
import { ruledOutIn } from '../questions/availability.js'
import { contextOf } from '../questions/context.js'
import { resultAround } from '../questions/results.js'
import { pathOf, record } from '../records/frames.js'
import type { Gap } from '../records/reading.js'
import type { Part } from '../records/scope.js'
import { firstGiven, partsNamedBy } from '../settle/accounts.js'
import { hitOf, type Supplied } from '../settle/supply.js'

/** A request for a value that no source gave. */
export interface Question {
  /** Where alternatives share the item, its type has the choices of them all. */
  readonly node: LeafNode
  readonly path: readonly string[]
  /** Why the last answer was refused. */
  readonly refusal: string | undefined
  /** For the item's completer. */
  readonly context: Omit<CompletionContext, 'signal'>
}

/** The gap, and the same option or positional in the other alternatives that are still possible. */
export function namesakesOf(gap: Gap): Gap[] {
  const { frame, node: asked } = gap
  const isRuledOut = ruledOutIn(frame, frame.reading.argv.length)
  return frame.scope.slots.flatMap(({ node }, slot) => {
    if (!('type' in node) || node.kind !== asked.kind || nameOf(node) !== nameOf(asked)) return []
    const isShared =
      node === asked || (areRivals(frame.scope, slot, gap.slot) && !frame.slots[slot] && !isRuledOut(slot))
    return isShared ? { frame, slot, node } : []
  })
}

/** The question for a gap and its namesakes. */
export function questionFor({ frame, node }: Gap, namesakes: readonly Gap[], refusal: string | undefined): Question {
  const types = [...new Set(namesakes.map((each) => each.node.type))]
  const offered = new Map(types.flatMap(({ choices = [] }) => choices.map((choice) => [choice.text, choice] as const)))
  const { choices: _, ...typed } = node.type
  const type = types.every(({ choices }) => choices) ? { ...typed, choices: [...offered.values()] } : typed
  const context = contextOf(frame.owner ?? frame)
  return { node: types.length > 1 ? { ...node, type } : node, path: pathOf(frame), refusal, context }
}

/** Replaces what the gaps hold by the answer. */
export function answer(gaps: readonly Gap[], texts: readonly string[]): void {
  const setting = { source: 'prompt', name: '', label: '' } as const
  const supplied = (text: string | undefined): Supplied => ({ text, setting })
  for (const { frame, slot, node } of gaps) {
    frame.slots[slot] = undefined
    const takesWords =
      node.kind === 'option' && (node.arity === 'variadic' || node.arity === 'tuple') && texts.length > 0
    const occurrences = takesWords ? [{ ...supplied(texts[0]), words: texts.map(supplied) }] : texts.map(supplied)
    for (const occurrence of occurrences) record(frame, [slot], hitOf(node, occurrence))
  }
}

const holds = ({ start, end }: Part, slot: number): boolean => start <= slot && slot < end

/** The members that a `.requires()` asks for beside the gap's, and that nothing has given. */
const lackedBy = ({ frame, slot }: Gap): Part[] =>
  frame.scope.constrained
    .flatMap((object) => partsNamedBy(object, 'requires'))
    .flatMap(([first, ...needed]) => (first && holds(first, slot) ? needed : []))
    .filter((part) => !firstGiven(frame, part))

/** The gap to settle next. One that requires another waits until that has been asked. */
export const nextOf = (gaps: readonly Gap[]): Gap | undefined =>
  gaps.find(
    (gap) => !lackedBy(gap).some((part) => gaps.some((other) => other.frame === gap.frame && holds(part, other.slot))),
  ) ?? gaps[0]

/** Whether the gap is worth a question, now that those before it are answered. */
export function isWanted(gap: Gap, gaps: readonly Gap[]): boolean {
  const { frame, node } = gap
  const mayFollow = (part: Part): boolean => gaps.some((other) => other.frame === frame && holds(part, other.slot))
  const resultOf = (grammar: Parsable): unknown => resultAround(frame, grammar.node)
  const when = node.prompt?.when
  return lackedBy(gap).every(mayFollow) && (!when || !!when({ resultOf } as LineContext))
}
