// Turns the texts in an option's or a positional's slot into its value.

import { type Either, left } from 'fp-ts/lib/Either.js'
import { messageOf, quote } from '../../errors/text.js'
import { errorMessagesOf, type LeafNode, NOTHING, nameOf, type Stage } from '../../grammar/tree.js'
import { isPending } from '../../values/eventually.js'
import { string } from '../../values/string.js'
import type { ReadContext, ValueType } from '../../values/value-type.js'
import { FAILED, isFailed } from '../failed.js'
import { report } from '../fault-list.js'
import { inOrder, wordHit } from '../frames.js'
import type { Frame, Hit, Leaf, Part, Reading, Run, WordTaker } from '../model.js'
import { withProvenance } from '../wording.js'
import { reportMissing } from './absent-items.js'
import { callOnce, findCall, outcomeOf, placeOf, refusePromise } from './calls.js'
import { reportInvalid } from './invalid-values.js'
import { transform } from './modified-values.js'

/** What reading an option or a positional needs. */
export function leafOf(node: LeafNode): Leaf {
  const option = node.kind === 'option' ? node : undefined
  return {
    node,
    type: node.type,
    types: option?.types,
    arity: option?.arity ?? 'value',
    bare: option?.bare,
    once: !!option?.once,
    isText:
      node.type === string() && !node.eachWord?.length && !node.eachOccurrence?.length && option?.arity !== 'variadic',
    repeat: node.repeat,
    eachWord: node.eachWord?.length ? node.eachWord : undefined,
    eachOccurrence: node.eachOccurrence?.length ? node.eachOccurrence : undefined,
  }
}

/** The part for an option or a positional that owns the slot. */
export function leafPart(node: LeafNode, slot: number, taker?: WordTaker): Part {
  const leaf = leafOf(node)
  const read = (frame: Frame): unknown => readLeaf(frame, frame.slots[slot], leaf)
  const [words, wordsAfterDashes] = 'afterDashes' in node ? [undefined, taker] : [taker, undefined]
  return { node, start: slot, end: slot + 1, read, words, wordsAfterDashes, members: NOTHING, leaf }
}

function transformed(frame: Frame, hit: Hit, { node }: Leaf, stages: readonly Stage[], value: unknown): unknown {
  return transform(frame, placeOf(hit), stages, value, (refusal) => reportInvalid(frame, node, hit, refusal))
}

const CAN_AWAIT: ReadContext = { canAwait: true }

function readText({ valueMessages, waiting }: Reading, { origin, text = '' }: Hit, type: ValueType<unknown>): unknown {
  const context = waiting && CAN_AWAIT
  return origin?.source === 'config'
    ? origin.read(type, valueMessages, context)
    : type.read(text, valueMessages, context)
}

const readTextOnce = (frame: Frame, hit: Hit, type: ValueType<unknown>): unknown =>
  callOnce(frame, placeOf(hit), type, hit.text, () => readText(frame.reading, hit, type), true)

/** What a type makes of an occurrence's text, or `undefined` while that is awaited. What it throws is a refusal. */
export function verdictOn(frame: Frame, hit: Hit, type: ValueType<unknown>): Either<string, unknown> | undefined {
  let verdict: unknown
  try {
    const { verdicts, remembers } = frame.reading
    const scanned = verdicts && findCall(verdicts[hit.index], type, hit.text)
    if (scanned) verdict = outcomeOf(frame, scanned)
    else verdict = remembers ? readTextOnce(frame, hit, type) : readText(frame.reading, hit, type)
  } catch (thrown) {
    return left(messageOf(thrown))
  }
  if (isEither(verdict)) return verdict
  if (isPending(verdict)) refusePromise(verdict, `The value type ${quote(type.name)}`)
  return verdict === FAILED ? undefined : left(`the reader of ${type.name} must return an Either`)
}

function isEither(value: unknown): value is Either<string, unknown> {
  const tag = (value as Partial<Either<string, unknown>> | undefined)?._tag
  return tag === 'Right' || tag === 'Left'
}

function readWord(frame: Frame, hit: Hit, leaf: Leaf, type = leaf.type): unknown {
  const verdict = verdictOn(frame, hit, type)
  if (verdict === undefined) return FAILED
  if (verdict._tag === 'Left') return reportInvalid(frame, leaf.node, hit, { reason: String(verdict.left), type })
  return leaf.eachWord ? transformed(frame, hit, leaf, leaf.eachWord, verdict.right) : verdict.right
}

// Each result gets its own array of no words.
const bareValueOf = ({ arity, bare }: Leaf): unknown => (arity === 'variadic' && Array.isArray(bare) ? [...bare] : bare)

function readTuple(frame: Frame, hit: Hit, leaf: Leaf, types: readonly ValueType<unknown>[]): unknown {
  const { words = [hit] } = hit
  if (words.length !== types.length) {
    const reason = errorMessagesOf(frame.reading.node).wrongCount({ expected: types.length, given: words.length })
    return reportInvalid(frame, leaf.node, hit, { reason, fixed: true, isLate: true })
  }
  const values = words.map((word, at) => readWord(frame, word, leaf, types[at]))
  return values.some(isFailed) ? FAILED : values
}

function readOccurrence(frame: Frame, hit: Hit, leaf: Leaf): unknown {
  if (leaf.isText && hit.text !== undefined) return hit.text
  let value: unknown
  if (hit.mark === 'broken') value = FAILED
  else if (leaf.types !== undefined) value = readTuple(frame, hit, leaf, leaf.types)
  else if (hit.words !== undefined) value = readEach(frame, [...hit.words], readWord, leaf)
  else if (hit.text !== undefined || hit.at < 0) value = readWord(frame, hit, leaf)
  else value = hit.mark === undefined ? bareValueOf(leaf) : false
  return leaf.eachOccurrence ? transformed(frame, hit, leaf, leaf.eachOccurrence, value) : value
}

/** Replaces each occurrence in the array by its value, going on after a fault so that all are reported. */
export function readEach<Extra>(
  frame: Frame,
  hits: Hit[],
  read: (frame: Frame, hit: Hit, extra: Extra) => unknown,
  extra: Extra,
): unknown[] | typeof FAILED {
  const values: unknown[] = hits
  let failed = false
  for (let at = 0; at < hits.length; at++) {
    const hit = hits[at]
    values[at] = hit && read(frame, hit, extra)
    if (isFailed(values[at])) failed = true
  }
  return failed ? FAILED : values
}

function readAbsent(frame: Frame, { arity, repeat, node }: Leaf): unknown {
  if (arity === 'flag') return false
  if (arity === 'counter') return 0
  return repeat?.min === 0 ? [] : reportMissing(frame, node)
}

const reportRepeated = (frame: Frame, node: LeafNode, hit: Hit): typeof FAILED =>
  report(frame, hit.at, ({ messages }) => ({
    kind: 'repeated-option',
    name: nameOf(node),
    message: messages.repeatedOption({ name: withProvenance(hit.name, hit, messages) }),
  }))

function readRun(frame: Frame, { origin }: Hit, { argv, indexes, from, count }: Run, leaf: Leaf): unknown {
  const values = new Array<unknown>(count)
  let failed = false
  for (let at = 0; at < count; at++) {
    const index = indexes[from + at] ?? 0
    const value = leaf.isText ? argv[index] : readOccurrence(frame, wordHit(argv, index, origin), leaf)
    failed ||= isFailed(value)
    values[at] = value
  }
  return failed ? FAILED : values
}

function readSeveral(frame: Frame, last: Hit, leaf: Leaf): unknown {
  if (last.run !== undefined) return readRun(frame, last, last.run, leaf)
  const hits = inOrder(last)
  const second = leaf.once && hits[1]
  const values = readEach(frame, hits, readOccurrence, leaf)
  if (second) return reportRepeated(frame, leaf.node, second)
  if (values === FAILED || leaf.repeat) return values
  return leaf.arity === 'counter' ? values.reduce((sum: number, count) => sum + Number(count), 0) : values.at(-1)
}

/** The value of a slot, given its last occurrence. Every occurrence is checked, also one that a later one overrides. */
export function readLeaf(frame: Frame, last: Hit | undefined, leaf: Leaf): unknown {
  if (last === undefined || last.mark === 'empty') return readAbsent(frame, leaf)
  if (last.previous !== undefined || last.run !== undefined) return readSeveral(frame, last, leaf)
  const value = readOccurrence(frame, last, leaf)
  return leaf.repeat === undefined || isFailed(value) ? value : [value]
}
