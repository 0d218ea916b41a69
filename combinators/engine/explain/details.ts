// What each kind of fault says about itself.
import type { FaultDetails } from '../../errors/errors.js'
import { masked, quote } from '../../errors/text.js'
import { occurrenceOf } from '../../grammar/occurrence.js'
import { MAX_NESTING } from '../../grammar/resolution.js'
import { isSwitch, mainName } from '../../grammar/tree.js'
import type { Fault } from '../records/reading.js'
import { explainMissing, explainMissingAny } from './absent-items.js'
import { explainConflict, explainUnmet } from './conflicts.js'
import { explainInvalid } from './invalid-values.js'
import { explainMisfit } from './misfits.js'
import { explainAmbiguous, explainUnknownOption, explainUnknownWord } from './stray-tokens.js'
import { expectedOf, type Telling, textField, withProvenance } from './wording.js'

/** An occurrence that lacks its value, or has one that it does not take. */
function explainBroken({ frame, cause }: Fault<'broken'>, telling: Telling): FaultDetails {
  const { messages } = telling
  const { argv } = frame.reading
  const { node, hit } = cause
  const { name, at, words } = hit
  if (isSwitch(node)) {
    const token = argv[at] ?? ''
    const text = textField(token.slice(token.indexOf('=') + 1), at, telling)
    return { kind: 'unexpected-value', name: mainName(node), ...text, message: messages.unexpectedValue({ name }) }
  }
  const { types, type, isPrefix } = node
  const single = isPrefix
    ? messages.missingAttachedValue({ name })
    : messages.missingValue({ name, isLast: at + 1 === argv.length })
  const message = types ? messages.missingValues({ name, count: types.length }) : single
  const expected = expectedOf(types?.[words?.length ?? 0] ?? type, telling.valueMessages)
  return { kind: 'missing-value', name: mainName(node), expected, message }
}

function explainExcess({ rank, frame, cause: { node, hit, max } }: Fault<'excess'>, telling: Telling): FaultDetails {
  const { messages, secrets } = telling
  const token = frame.reading.argv[rank]
  const isOption = node.kind === 'option'
  const name = isOption ? withProvenance(hit.name, hit, messages) : quote(masked(token ?? '', secrets.get(rank)))
  const isOnce = isOption && occurrenceOf(node).max === 1
  const message = isOnce ? messages.repeatedOption({ name }) : messages.tooOften({ name, max })
  if (isOption) return { kind: 'repeated-option', name: mainName(node), message }
  return { kind: 'unexpected-argument', ...textField(token, rank, telling), expected: [], suggestions: [], message }
}

/** The kind, the message and the own fields of a fault's error, made afresh. */
export function detailsOf({ rank, frame: inner, cause }: Fault, telling: Telling): FaultDetails {
  const { messages } = telling
  const frame = inner.owner ?? inner
  switch (cause.kind) {
    case 'help':
      return { kind: 'help', message: messages.helpRequested }
    case 'version':
      return { kind: 'version', message: messages.versionRequested }
    case 'too-many-tokens':
      return { kind: 'limit-exceeded', message: messages.tooManyTokens }
    case 'too-deep':
      return { kind: 'limit-exceeded', message: messages.nestedTooDeeply({ limit: MAX_NESTING }) }
    case 'too-ambiguous':
      return { kind: 'limit-exceeded', message: messages.tooManyReadings }
    case 'unknown-option':
      return explainUnknownOption({ rank, frame, cause }, telling)
    case 'unknown-command':
    case 'unexpected-argument':
      return explainUnknownWord({ rank, frame, cause }, telling)
    case 'ambiguous':
      return explainAmbiguous({ rank, frame, cause }, telling)
    case 'broken':
      return explainBroken({ rank, frame, cause }, telling)
    case 'excess':
      return explainExcess({ rank, frame, cause }, telling)
    case 'invalid':
      return explainInvalid({ rank, frame, cause }, telling)
    case 'missing':
      return explainMissing(frame, cause.node, messages, cause.min)
    case 'missing-any':
      return explainMissingAny(frame, cause.ways, messages)
    case 'conflict':
      return explainConflict(cause, telling)
    case 'unmet':
      return explainUnmet(cause, messages)
    case 'misfit':
      return explainMisfit({ rank, frame, cause }, telling)
    case 'in-source':
      return { ...cause.details }
    case 'clash':
    case 'none-complete':
      return explainMissing(frame, frame.scope.part.node, messages)
  }
}
