// Finds what may come next by running the engine on the words so far, followed by a probe word.
import { framesAround, inOrder, pathOf } from '../../combinators/engine/frames.js'
import type { Frame, Hit, Reading } from '../../combinators/engine/model.js'
import { settled } from '../../combinators/engine/reading.js'
import { canBeValue, isFreeWord } from '../../combinators/engine/scan/lookup.js'
import type { GrammarNode, LeafNode } from '../../combinators/grammar/tree.js'
import type { Candidate, Parsable } from '../../combinators/grammar/types.js'
import { ruledOutIn } from './availability.js'
import { namesAfter, subcommandsOf } from './names.js'
import { type Context, valuesFor } from './values.js'

// No real argument holds a null character, so this names nothing.
const PROBE = '\0'

interface Landing {
  readonly node: LeafNode
  readonly hit: Hit
}

/** The options and positionals that took the token at `index` as their text. */
function landingsOf(reading: Reading, index: number): Landing[] {
  const holds = (hit: Hit): boolean => (hit.words?.at(-1) ?? hit).index === index && hit.text !== undefined
  return framesAround(reading.frame).flatMap((frame) => {
    const isRuledOut = ruledOutIn(frame, index)
    return frame.scope.slots.flatMap(({ node }, slot) => {
      const hit = inOrder(frame.slots[slot]).find(holds)
      return hit && 'type' in node && !isRuledOut(slot) ? { node, hit } : []
    })
  })
}

/** The positionals that could take the next word. Which does may depend on how many more follow: `cp SOURCE… DEST`. */
function positionalsAfter(node: GrammarNode, words: readonly string[], probed: Reading): LeafNode[] {
  const slots = framesAround(probed.frame).flatMap(({ scope }) => scope.slots)
  const count = slots.filter((slot) => slot.node.kind === 'positional').length
  const further = Array.from({ length: Math.max(0, count - 1) }, (_, more) =>
    settled(node, [...words, ...new Array<string>(more + 2).fill(PROBE)]),
  )
  const nodes = [probed, ...further]
    .flatMap((reading) => landingsOf(reading, words.length))
    .map((landing) => landing.node)
  return [...new Set(nodes)].filter(({ notes }) => !notes.hidden)
}

function textsGiven(frame: Frame, name: string): string[] | undefined {
  const { options, slots } = frame.scope
  const isPositional = ({ node }: (typeof slots)[number]): boolean =>
    'type' in node && 'name' in node && node.name === name
  const slot = name[0] === '-' ? options.get(name)?.slots[0] : slots.findIndex(isPositional)
  if (slot === undefined || slot < 0) return undefined
  return inOrder(frame.slots[slot]).flatMap((hit) => (hit.words ?? [hit]).map(({ text }) => text ?? hit.name))
}

function contextOf({ argv, frame }: Reading): Context {
  const given = (name: string): string[] =>
    framesAround(frame)
      .map((around) => textsGiven(around, name))
      .find(Boolean) ?? []
  return { words: argv, path: pathOf(frame), given }
}

async function candidatesFor(node: GrammarNode, words: readonly string[], partial: string): Promise<Candidate[]> {
  const reading = settled(node, words)
  const { request } = reading
  if (request && !words[request.index]?.startsWith('-')) return subcommandsOf(reading.frame)
  const context = contextOf(reading)
  const valuesOf = async (leaves: readonly LeafNode[], text: string): Promise<Candidate[]> =>
    (await Promise.all(leaves.map((leaf) => valuesFor(leaf, text, context)))).flat()

  const probed = settled(node, [...words, PROBE])
  const taking = landingsOf(probed, words.length).filter((landing) => landing.node.kind === 'option')
  const leaves = taking.map((landing) => landing.node)
  const [first] = taking
  if (first && first.hit.index === words.length && 'arity' in first.node && first.node.arity !== 'detached') {
    const values = await valuesOf(leaves, partial)
    return values.filter(({ value }) => canBeValue(reading, value))
  }

  const attached =
    !reading.ended && partial[0] === '-' ? landingsOf(settled(node, [...words, partial]), words.length) : []
  const options = attached.filter((landing) => landing.node.kind === 'option' && landing.hit.at === words.length)
  const text = options[0]?.hit.text
  if (text !== undefined) {
    const head = partial.slice(0, partial.length - text.length)
    const values = await valuesOf(
      options.map((landing) => landing.node),
      text,
    )
    return values.map((item) => ({ ...item, value: head + item.value }))
  }

  const values = await valuesOf(first ? leaves : positionalsAfter(node, words, probed), partial)
  if (reading.ended) return values
  const isWord = ({ value }: Candidate): boolean => isFreeWord(probed, value) && isFreeWord(reading, value)
  return [...values.filter(isWord), ...namesAfter(reading, partial)]
}

/** The candidates that start with the partial word, each once. */
export async function completeNode(node: GrammarNode, words: readonly string[], partial: string): Promise<Candidate[]> {
  const unique = new Map<string, Candidate>()
  for (const item of await candidatesFor(node, words, partial)) {
    if (item.value.startsWith(partial) && !unique.has(item.value)) unique.set(item.value, item)
  }
  return [...unique.values()]
}

/**
 * What may come next on a line: values, commands and options that start with `partialWord`, each as a whole word.
 * Mistakes among `wordsBefore` are skipped. A completer that throws, or takes over a second, gives nothing.
 * @param wordsBefore The finished words, unquoted and without the program's name.
 */
export function complete(program: Parsable, wordsBefore: readonly string[], partialWord = ''): Promise<Candidate[]> {
  return completeNode(program.node, wordsBefore, partialWord)
}
