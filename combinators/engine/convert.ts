// Turns the texts in an option's or a positional's slot into its value.
import { messageOf } from '../text.js'
import type { LeafNode, Stage } from '../tree.js'
import { provenance, reportPlain } from './faults.js'
import { inOrder } from './frames.js'
import { reportMissing } from './missing.js'
import { FAILED, type Frame, type Hit, type Reader } from './model.js'
import { reportInvalid, transform } from './stages.js'

type HitReader = (frame: Frame, hit: Hit) => unknown

function textReader(node: LeafNode): HitReader {
  const { type } = node
  return (frame, hit) => {
    const { origin } = hit
    let reason: string
    try {
      const result = origin?.source === 'config' ? origin.read(type) : type.read(hit.text ?? '')
      if (result._tag === 'Right') return result.right
      reason = String(result.left ?? `the reader of ${type.name} must return an Either`)
    } catch (thrown) {
      reason = messageOf(thrown)
    }
    return reportInvalid(frame, node, hit, { reason })
  }
}

function transforming(node: LeafNode, stages: readonly Stage[] | undefined, read: HitReader): HitReader {
  if (!stages?.length) return read
  return (frame, hit) => transform(stages, read(frame, hit), (refusal) => reportInvalid(frame, node, hit, refusal))
}

/** Reads each occurrence, going on after a fault so that all are reported. */
export function readAll(frame: Frame, hits: readonly Hit[], read: HitReader): unknown[] | typeof FAILED {
  const values: unknown[] = []
  let failed = false
  for (const hit of hits) {
    const value = read(frame, hit)
    if (value === FAILED) failed = true
    values.push(value)
  }
  return failed ? FAILED : values
}

function occurrenceReader(node: LeafNode): HitReader {
  const word = transforming(node, node.eachWord, textReader(node))
  if (node.kind !== 'option') return word
  const { bare } = node
  return (frame, hit) => {
    if (hit.words) return readAll(frame, hit.words, word)
    if (hit.text !== undefined || hit.at < 0) return word(frame, hit)
    if (hit.mark === undefined) return bare
    return hit.mark === 'broken' ? FAILED : false
  }
}

/** The reader of a leaf's slot. Every occurrence is checked, also one that a later one overrides. */
export function leafReader(node: LeafNode, slot: number): Reader {
  const occurrence = transforming(node, node.eachOccurrence, occurrenceReader(node))
  const { repeat } = node
  const arity = node.kind === 'option' ? node.arity : 'value'
  const once = 'once' in node

  function readAbsent(frame: Frame): unknown {
    if (arity === 'flag') return false
    if (arity === 'counter') return 0
    return repeat === 'many' ? [] : reportMissing(frame, node)
  }

  function readSeveral(frame: Frame, hits: readonly Hit[]): unknown {
    const values = readAll(frame, hits, occurrence)
    const [, second] = hits
    if (once && second) {
      return reportPlain(
        frame,
        second.at,
        'repeated-option',
        `${second.name}${provenance(second)} may be given only once.`,
      )
    }
    if (values === FAILED || repeat) return values
    return arity === 'counter' ? values.reduce((sum: number, count) => sum + Number(count), 0) : values.at(-1)
  }

  return (frame) => {
    const last = frame.slots[slot]
    if (last === undefined || last.mark === 'empty') return readAbsent(frame)
    return last.previous === undefined && !repeat ? occurrence(frame, last) : readSeveral(frame, inOrder(last))
  }
}
