// Applies the modifiers that act on a result: absence, `map` and `refine`.
import { endSentence, messageOf, quote } from '../../errors/text.js'
import { type Absence, absenceOf, type GrammarNode, isAbsence, labelOf, type Stage } from '../../grammar/tree.js'
import { provenance, report, within } from '../fault-list.js'
import { hitsIn, isGiven } from '../frames.js'
import { FAILED, type Frame, type Hit, type Part, type Reader, type WordTaker } from '../model.js'
import { hasSecrets, isSecret } from '../secrets.js'
import { reportMissing } from './absent-items.js'

/** Why a value was refused. Unless the words are `fixed` by the grammar, they may repeat the value. */
export interface Refusal {
  readonly reason: string
  readonly fixed?: boolean
}

/** Reports an `invalid-value`, blaming the occurrence where there is one. */
export function reportInvalid(frame: Frame, node: GrammarNode, hit: Hit | undefined, refusal: Refusal): typeof FAILED {
  return report(frame, hit?.index ?? -1, (secrets) => {
    const source = hit?.origin?.source ?? 'argv'
    if (!('type' in node)) {
      const reason = refusal.fixed || !hasSecrets(node) ? refusal.reason : 'they could not be read'
      const message = `Invalid arguments${within(frame, 'for')}: ${endSentence(reason)}`
      return { kind: 'invalid-value', source, suggestions: [], message }
    }
    const secret = isSecret(node) || secrets.has(hit?.index ?? -1)
    const text = secret ? undefined : hit?.text
    const reason = secret && !refusal.fixed ? `expected a valid ${node.type.name}` : refusal.reason
    const subject = `${hit?.name || labelOf(node)}${within(frame, 'of')}${hit ? provenance(hit) : ''}`
    return {
      kind: 'invalid-value',
      source,
      suggestions: (text && !refusal.fixed && node.type.suggest?.(text)) || [],
      message: `Invalid value${text === undefined ? '' : ` ${quote(text)}`} for ${subject}: ${endSentence(reason)}`,
    }
  })
}

/** Runs a value through `map` and `refine` stages; `refuse` reports the first that objects. */
export function transform(stages: readonly Stage[], start: unknown, refuse: (refusal: Refusal) => unknown): unknown {
  let value = start
  if (value === FAILED) return value
  try {
    for (const stage of stages) {
      if (stage.kind === 'map') value = stage.forward(value)
      else if (stage.kind === 'refine' && !stage.test(value)) return refuse({ reason: stage.message, fixed: true })
    }
  } catch (thrown) {
    return refuse({ reason: messageOf(thrown) })
  }
  return value
}

function refuseWhole(frame: Frame, part: Part, refusal: Refusal): unknown {
  const hits = hitsIn(frame, part)
  const blamed = 'repeat' in part.node ? hits.length === 1 : 'type' in part.node
  return reportInvalid(frame, part.node, blamed ? hits.at(-1) : undefined, refusal)
}

function readAbsence(frame: Frame, part: Part, absence: Absence): unknown {
  if (absence.kind === 'required') return reportMissing(frame, part.node)
  const { value } = absence
  if (typeof value !== 'function') return value
  return transform([{ kind: 'map', forward: () => value() }], undefined, (refusal) => refuseWhole(frame, part, refusal))
}

function wrap(part: Part, inner: Reader, stage: Stage): Reader {
  if (isAbsence(stage)) return (frame) => (isGiven(frame, part) ? inner(frame) : readAbsence(frame, part, stage))
  return (frame) => transform([stage], inner(frame), (refusal) => refuseWhole(frame, part, refusal))
}

function adjustNeed(part: Part, words: WordTaker): WordTaker {
  const absence = absenceOf(part.node)
  if (!absence) return words
  const leaf = 'type' in part.node
  const whenAbsent = absence.kind === 'required' && leaf ? 1 : 0
  if (absence.kind === 'required' && !leaf) return words
  return { ...words, least: (frame) => (isGiven(frame, part) ? words.least(frame) : whenAbsent) }
}

/** The part with its node's stages around its reader. */
export function withStages(part: Part): Part {
  const { node, start, end, members } = part
  if (node.stages.length === 0) return part
  const leaf = node.stages.every(isAbsence) ? part.leaf : undefined
  const read = node.stages.reduce((inner, stage) => wrap(part, inner, stage), part.read)
  return { node, start, end, read, words: part.words && adjustNeed(part, part.words), members, leaf }
}
