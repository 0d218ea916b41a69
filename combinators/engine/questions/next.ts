// Finds what may come next by running the engine on the words so far, followed by a probe word.

import type { GrammarNode, LeafNode } from '../../grammar/tree.js'
import { itemsOf } from '../../grammar/tree.js'
import type { CompletionContext } from '../../grammar/types.js'
import { scopeAt } from '../lines.js'
import { lineOf, newLine } from '../ordered/line.js'
import { framesAround, hitsUpTo } from '../records/frames.js'
import type { Hit, Reading } from '../records/reading.js'
import type { Part } from '../records/scope.js'
import { canBeValue, isFreeWord, prefixesIn } from '../scan/lookup.js'
import { newReading, scanTokens } from '../scan/scan.js'
import { settled } from '../settle/settle.js'
import { ruledOutIn } from './availability.js'
import { contextOf } from './context.js'
import { type NextName, nextInOrder } from './next-in-order.js'
import { namesAfter, subcommandsOf } from './next-names.js'

// No real argument holds a null character, so this names nothing.
const PROBE = '\0'

/** An option or a positional whose value may be typed. */
export interface NextValue {
  readonly node: LeafNode
  /** What stands before the value in the same token, such as `--name=`. */
  readonly head: string
  /** Whether this text, typed there, would be read as the value. */
  accepts(text: string): boolean
}

/** What may come next on a line. */
export interface Next {
  readonly values: readonly NextValue[]
  /** Commands, literals and options, whatever they start with. */
  readonly names: readonly NextName[]
  readonly context: Omit<CompletionContext, 'signal'>
}

/** The words so far, and then these, which are still being typed. */
function settledLine(node: GrammarNode, words: readonly string[], ...typing: string[]): Reading {
  const reading = newReading(scopeAt(node), [...words, ...typing])
  reading.ordered = newLine({ at: typing.length > 0 ? words.length : -1, landings: [] })
  return settled(scanTokens(reading))
}

interface Landing {
  readonly node: LeafNode
  readonly hit: Hit
}

/** In a tuple, the node stands for the one value that is being typed. */
function landing(node: LeafNode, hit: Hit): Landing {
  const type = node.kind === 'option' && node.types?.[(hit.words?.length ?? 1) - 1]
  return { node: type ? { ...node, type } : node, hit }
}

/** Whether the option that took the last token could not have done without it. */
const needsValue = ({ node, hit }: Landing, index: number): boolean =>
  node.kind === 'option' &&
  (node.arity === 'tuple' || (hit.index === index && node.arity !== 'detached' && !node.mayBeBare))

/** The options and positionals that took the token at `index` as their text. */
function landingsOf(reading: Reading, index: number): Landing[] {
  const holds = (hit: Hit): boolean => (hit.words?.at(-1) ?? hit).index === index && hit.text !== undefined
  const ordered =
    lineOf(reading).probe?.landings.flatMap(({ node, hit }) => ('type' in node ? landing(node, hit) : [])) ?? []
  const plain = framesAround(reading.frame).flatMap((frame) => {
    const isRuledOut = ruledOutIn(frame, index)
    return frame.scope.slots.flatMap(({ node }, slot) => {
      const hit = hitsUpTo(frame.slots[slot]).find(holds)
      return hit && 'type' in node && !isRuledOut(slot) ? landing(node, hit) : []
    })
  })
  return [...plain, ...ordered]
}

/** The most positionals that one result of the part holds. */
function positionalsIn({ node, members }: Part): number {
  if (node.kind === 'positional') return 1
  return members
    .map(positionalsIn)
    .reduce((sum, count) => (node.kind === 'oneOf' ? Math.max(sum, count) : sum + count), 0)
}

/** The positionals that could take the next word. Which does may depend on how many more follow: `cp SOURCE… DEST`. */
function positionalsAfter(node: GrammarNode, words: readonly string[], probed: Reading): LeafNode[] {
  const count = framesAround(probed.frame).reduce((sum, { scope }) => sum + positionalsIn(scope.part), 0)
  const further = Array.from({ length: Math.max(0, count - 1) }, (_, more) =>
    settledLine(node, words, ...new Array<string>(more + 2).fill(PROBE)),
  )
  const nodes = [probed, ...further].flatMap((reading) => landingsOf(reading, words.length)).map((each) => each.node)
  return [...new Set(nodes)].filter(({ notes }) => !notes.hidden)
}

/** `--`, where a positional takes the words after it. */
function dashesIn({ ended, frame }: Reading): NextName[] {
  const items = framesAround(frame).flatMap(({ scope }) =>
    scope.splitsAtDashes && !ended ? itemsOf(scope.part.node) : [],
  )
  const node = items.find((item) => 'afterDashes' in item && !item.notes.hidden)
  return node ? [{ name: '--', node }] : []
}

/** What may follow the words, of which `partial` has been typed. Mistakes among the words are skipped. */
export function nextAfter(node: GrammarNode, words: readonly string[], partial: string): Next {
  const reading = settledLine(node, words)
  const request = reading.mistakes?.request
  const context = contextOf(reading.frame)
  if (request && !words[request.rank]?.startsWith('-'))
    return { values: [], names: subcommandsOf(reading.frame), context }

  const ordered = nextInOrder(reading)
  const anything = (leaf: LeafNode): NextValue => ({ node: leaf, head: '', accepts: () => true })
  if (ordered.isInRest) return { values: ordered.positionals.map(anything), names: ordered.names, context }

  const probed = settledLine(node, words, PROBE)
  const taking = landingsOf(probed, words.length).filter((each) => each.node.kind === 'option')
  const leaves = taking.map((each) => each.node)
  const [first] = taking
  if (first && needsValue(first, words.length)) {
    const accepts = (text: string): boolean => !!first.node.verbatim || canBeValue(reading, text)
    return { values: leaves.map((leaf) => ({ node: leaf, head: '', accepts })), names: [], context }
  }

  const isPrefix = prefixesIn(reading.frame).some(({ entry }) => entry.name === partial && partial !== '-')
  const attached =
    !reading.ended && (partial[0] === '-' || !reading.frame.isPlain)
      ? landingsOf(settledLine(node, words, partial + (isPrefix ? PROBE : '')), words.length)
      : []
  const options = attached.filter((each) => each.node.kind === 'option' && each.hit.at === words.length)
  const text = isPrefix ? options[0] && '' : options[0]?.hit.text
  if (text !== undefined) {
    const head = partial.slice(0, partial.length - text.length)
    // The prefix may be the start of a longer name too.
    const names = isPrefix
      ? [...ordered.names, ...namesAfter(reading, partial, ordered.isUnfinished)].filter(({ name }) => name !== partial)
      : []
    return { values: options.map((each) => ({ node: each.node, head, accepts: () => true })), names, context }
  }

  const accepts = (word: string): boolean => reading.ended || (isFreeWord(probed, word) && isFreeWord(reading, word))
  const positionals = [
    ...ordered.positionals,
    ...(ordered.isUnfinished || first ? [] : positionalsAfter(node, words, probed)),
  ]
  const values = (first ? leaves : positionals).map((leaf) => ({ node: leaf, head: '', accepts }))
  const plain = reading.ended ? [] : namesAfter(reading, partial, ordered.isUnfinished)
  return { values, names: [...ordered.names, ...plain, ...dashesIn(reading)], context }
}
