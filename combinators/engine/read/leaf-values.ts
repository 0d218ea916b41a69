// Turns the texts in an option's or a positional's slot into its value.

import type { Either } from 'fp-ts/lib/Either.js'
import { messageOf, quote } from '../../errors/text.js'
import type { GrammarNode, Stage } from '../../grammar/tree.js'
import { isPending } from '../../values/eventually.js'
import type { ReadContext, ValueType } from '../../values/value-type.js'
import { callOnce, findCall, outcomeOf } from '../records/calls.js'
import { FAILED, isFailed } from '../records/failed.js'
import { hitsUpTo, wordHit } from '../records/frames.js'
import type { Frame, Hit, Memory, Reading, Run } from '../records/reading.js'
import type { Leaf } from '../records/scope.js'
import { refusePromise, subjectOf, transform } from './modified-values.js'
import { checkCount, reportInvalid, reportMissing } from './reports.js'

function transformed(frame: Frame, hit: Hit, { node }: Leaf, stages: readonly Stage[], value: unknown): unknown {
  return transform(frame, subjectOf(hit), stages, value, (refusal) => reportInvalid(frame, node, hit, refusal))
}

const CAN_AWAIT: ReadContext = { canAwait: true }

function readText({ dialect, memory }: Reading, { origin, text = '' }: Hit, type: ValueType<unknown>): unknown {
  const context = memory?.waiting && CAN_AWAIT
  return origin?.source === 'config'
    ? origin.read(type, dialect.valueMessages, context)
    : type.read(text, dialect.valueMessages, context)
}

function readTextOnce(frame: Frame, memory: Memory, hit: Hit, type: ValueType<unknown>): unknown {
  const scanned = findCall(memory.verdicts[hit.index], type, hit.text)
  if (scanned) return outcomeOf(memory, scanned)
  if (!memory.remembers) return readText(frame.reading, hit, type)
  return callOnce(frame, subjectOf(hit), type, hit.text, () => readText(frame.reading, hit, type), true)
}

/** A type's answer, with what it threw where that is why it refused. */
type Verdict = Either<string, unknown> & { readonly thrown?: unknown }

function isEither(value: unknown): value is Verdict {
  const tag = (value as Partial<Verdict> | undefined)?._tag
  return tag === 'Right' || tag === 'Left'
}

/** What a type makes of an occurrence's text, or `undefined` while that is awaited. What it throws is a refusal. */
export function verdictOn(frame: Frame, hit: Hit, type: ValueType<unknown>): Verdict | undefined {
  let verdict: unknown
  try {
    const { memory } = frame.reading
    verdict = memory === undefined ? readText(frame.reading, hit, type) : readTextOnce(frame, memory, hit, type)
  } catch (thrown) {
    return { _tag: 'Left', left: messageOf(thrown), thrown }
  }
  if (isEither(verdict)) return verdict
  if (isPending(verdict)) refusePromise(verdict, `The value type ${quote(type.name)}`)
  return verdict === FAILED ? undefined : { _tag: 'Left', left: `the reader of ${type.name} must return an Either` }
}

function readWord(frame: Frame, hit: Hit, leaf: Leaf, type = leaf.type): unknown {
  const verdict = verdictOn(frame, hit, type)
  if (verdict === undefined) return FAILED
  if (verdict._tag === 'Left')
    return reportInvalid(frame, leaf.node, hit, { reason: String(verdict.left), type, thrown: verdict.thrown })
  return leaf.eachWord ? transformed(frame, hit, leaf, leaf.eachWord, verdict.right) : verdict.right
}

// Each result gets its own array of no words.
const bareValueOf = ({ arity, bare }: Leaf): unknown => (arity === 'variadic' && Array.isArray(bare) ? [...bare] : bare)

function readTuple(frame: Frame, hit: Hit, leaf: Leaf, types: readonly ValueType<unknown>[]): unknown {
  const { words = [hit] } = hit
  if (words.length !== types.length) {
    const count = { expected: types.length, given: words.length }
    return reportInvalid(frame, leaf.node, hit, { reason: undefined, count, fixed: true, isLate: true })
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

/** The same for the occurrences of a chain or a repeated group, which have to be within its bounds. */
export function readCounted<Extra>(
  frame: Frame,
  node: GrammarNode,
  last: Hit,
  read: (frame: Frame, hit: Hit, extra: Extra) => unknown,
  extra: Extra,
): unknown {
  const hits = hitsUpTo(last)
  const miscounted = 'repeat' in node && node.repeat && checkCount(frame, node, last, hits.length, node.repeat)
  const values = readEach(frame, hits, read, extra)
  return miscounted || values
}

function readAbsent(frame: Frame, { gives, min, node }: Leaf): unknown {
  if (min > 0) return reportMissing(frame, node)
  return gives === 'list' ? [] : gives === 'sum' ? 0 : false
}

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
  if (last.run !== undefined && last.run.count >= leaf.min) return readRun(frame, last, last.run, leaf)
  const hits = hitsUpTo(last)
  const values = readEach(frame, hits, readOccurrence, leaf)
  // After the values, so that a repeat which is also invalid is called invalid.
  if (checkCount(frame, leaf.node, last, hits.length, leaf)) return FAILED
  if (values === FAILED || leaf.gives === 'list') return values
  // A value that stands for no words need not be a list, and then counts only if nothing else was given.
  if (leaf.gives === 'joined' && values.some(Array.isArray)) return values.filter(Array.isArray).flat()
  return leaf.gives === 'sum' ? values.reduce((sum: number, count) => sum + Number(count), 0) : values.at(-1)
}

/** The value of a slot, given its last occurrence. Every occurrence is checked, also one that a later one overrides. */
export function readLeaf(frame: Frame, last: Hit | undefined, leaf: Leaf): unknown {
  if (last === undefined || last.mark === 'empty') return readAbsent(frame, leaf)
  if (last.previous !== undefined || last.run !== undefined || leaf.min > 1) return readSeveral(frame, last, leaf)
  const value = readOccurrence(frame, last, leaf)
  return leaf.gives !== 'list' || isFailed(value) ? value : [value]
}
