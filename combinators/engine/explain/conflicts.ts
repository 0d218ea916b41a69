// Errors for things that cannot be used together, or without one another.
import type { FaultDetails } from '../../errors/errors.js'
import type { ErrorMessages } from '../../errors/messages/errors.js'
import { quote } from '../../errors/text.js'
import { type ItemNode, itemsOf, labelOf, nameOf, namesOf } from '../../grammar/tree.js'
import { typedIn } from '../records/frames.js'
import type { Fault, Given } from '../records/reading.js'
import { anyOfItems, shownItemsOf } from './absent-items.js'
import { isSecret } from './survey.js'
import { type Telling, withProvenance } from './wording.js'

/** The item within the node that took the occurrence. */
function itemOf({ hit, node }: Given): ItemNode | undefined {
  if (hit.frame && !hit.frame.owner) return hit.frame.command?.node
  const [first] = hit.frame ? typedIn(hit.frame) : []
  const items = itemsOf(first?.node ?? node).filter(({ kind }) => kind !== 'command')
  return items.find((item) => (hit.name ? namesOf(item).includes(hit.name) : item.kind !== 'option')) ?? items[0]
}

function nameOfGiven(given: Given): string {
  const item = itemOf(given)
  return item ? nameOf(item) : given.hit.name
}

function labelOfGiven(given: Given, messages: ErrorMessages, value = ''): string {
  const { hit } = given
  const item = itemOf(given)
  const label = (item?.kind === 'option' && !item.isPrefix && hit.name) || (item ? labelOf(item) : '')
  return withProvenance(label + value, hit, messages)
}

/** Says that one thing cannot be used with another, or with the other's value. */
export function explainConflict(cause: Fault<'conflict'>['cause'], { messages, secrets }: Telling): FaultDetails {
  const { blamed, other, isByValue } = cause
  const { text, index } = other.hit
  const value = isByValue && text !== undefined && !secrets.has(index) && !isSecret(other.node) ? ` ${quote(text)}` : ''
  const message = messages.conflict({
    name: labelOfGiven(blamed, messages),
    other: labelOfGiven(other, messages, value),
  })
  return { kind: 'conflict', name: nameOfGiven(blamed), names: [blamed, other].map(nameOfGiven), message }
}

/** Says that what was given needs what is absent. */
export function explainUnmet({ given, absent }: Fault<'unmet'>['cause'], messages: ErrorMessages): FaultDetails {
  const needed = messages.allOf(absent.map((node) => anyOfItems(shownItemsOf(node), messages)))
  const message = messages.unmetDependency({ name: labelOfGiven(given, messages), needed })
  const name = nameOfGiven(given)
  const names = [name, ...new Set(absent.flatMap(shownItemsOf).map(nameOf))]
  return { kind: 'unmet-dependency', name, names, message }
}
