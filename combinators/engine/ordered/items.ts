// Declares the items of an ordered part, and makes their Parsimmon parsers.
import { accumulates, occurrenceOf } from '../../grammar/occurrence.js'
import { alt, rawParser } from '../../grammar/parsimmon.js'
import { isRaw, type Terminal } from '../../grammar/starts.js'
import { isLong, type LiteralNode, namesOf, type OptionNode } from '../../grammar/tree.js'
import { addEntry, entryNamed, optionEntry, rejectTwofold } from '../compile/options.js'
import { nothing, repetition } from './parsers.js'
import type { Order, OrderedParser, Pass } from './records.js'
import { fail, succeed } from './replies.js'
import { pieceAt, rawPieceAt } from './stream.js'
import { take } from './terminals.js'

/** Puts a name in the tables, so that they enter ordered parts by it. */
function declareName({ scope, slot, tables }: Order, node: OptionNode, name: string): void {
  const own = optionEntry(scope, node, name, [], [])
  const known = entryNamed(scope, node, name) ?? own
  const namesakes = known.orderedOptions ?? rejectTwofold(name)
  // If any option of this name takes a value, what follows it in a cluster may be that value.
  const entry = known.isSwitch && !own.isSwitch ? optionEntry(scope, node, name, known.slots, namesakes) : known
  namesakes.push(node)
  tables.isContested ||= namesakes.length > 1
  tables.hasLetters ||= !isLong(name)
  if (!entry.slots.includes(slot)) entry.slots.push(slot)
  addEntry(scope, entry, node)
}

/** A literal with a dash is recognised inside subcommands, as an option is. */
function declareSpelling({ scope, tables: { literals } }: Order, { local }: LiteralNode, spelling: string): void {
  if (scope.options.has(spelling) && !scope.options.get(spelling)?.orderedOptions) rejectTwofold(spelling)
  literals.set(spelling, !!literals.get(spelling) || (/^-./.test(spelling) && spelling !== '--' && !local))
}

/** The parser of an option, a positional, a literal or a `rest`. */
export function itemParser(node: Terminal, order: Order): OrderedParser {
  for (const name of namesOf(node)) {
    if (node.kind === 'option') declareName(order, node, name)
    else if (node.kind === 'literal') declareSpelling(order, node, name)
  }
  const takesAny = isRaw(node)
  const isRest = node.kind === 'rest'
  order.tables.hasRawItems ||= takesAny || isRest
  order.tables.isContested ||= isRest || node.kind === 'positional'
  if ('afterDashes' in node) order.scope.splitsAtDashes = true
  const one: OrderedParser = rawParser((pass: Pass, position) => {
    const isUntouched = takesAny && (isRest || position > pass.begunAt)
    const taken = take(pass, isUntouched ? rawPieceAt(pass, position) : pieceAt(pass, position), node)
    if (taken === undefined || taken.isRefused) return fail(pass)
    if (taken.hit.mark === 'broken') pass.needsReplay = true
    return succeed(pass, taken.end, taken)
  })
  const occurrence = occurrenceOf(node)
  if (accumulates(node) && !isRest) return repetition(one, occurrence)
  return occurrence.min === 0 ? alt(one, nothing) : one
}
