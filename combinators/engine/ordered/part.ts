// Makes an ordered part a member of its scope like any other: it has a slot, which holds its occurrences.

import { mayBeAbsent, occurrenceOf } from '../../grammar/occurrence.js'
import { rawParser, seq } from '../../grammar/parsimmon.js'
import { checkUnfolding, resolved } from '../../grammar/resolution.js'
import { startOf } from '../../grammar/starts.js'
import { NOTHING, type RepeatNode } from '../../grammar/tree.js'
import { newPart } from '../compile/parts.js'
import { addSlot, areRivals, slotsBefore } from '../compile/slots.js'
import type { Branch, CompileDoors, Scope } from '../records/scope.js'
import { readAbbreviated, readStray, readToken } from './entering.js'
import { newMatch } from './matches.js'
import { ownParserOf } from './nodes.js'
import { nonEmpty, parserOf } from './parsers.js'
import { type Order, type OrderedParser, type OrderedPart, type Pass, type Tables, tablesOf } from './records.js'
import { fail } from './replies.js'
import { resultOf } from './results.js'
import { pieceAt } from './stream.js'

function newTables(): Tables {
  const parts: OrderedPart[] = []
  const beginsWithWord = (slot: number): boolean => parts.some((part) => part.slot === slot && part.start.takesWord)
  return {
    parts,
    literals: new Map(),
    hasRawItems: false,
    isBounded: false,
    isContested: false,
    hasLetters: false,
    parsers: new Map(),
    beginsWithWord,
    readToken,
    readAbbreviated,
    readStray,
    resultOf,
  }
}

/** How many words the plain positionals declared before the slot can take. */
function wordsBefore(scope: Scope, slot: number): number {
  const counted: number[] = []
  let room = 0
  for (const earlier of slotsBefore(scope, slot)) {
    const node = scope.slots[earlier]?.node
    if ((node?.kind !== 'positional' && node?.kind !== 'rest') || node.afterDashes) continue
    if (counted.some((other) => areRivals(scope, other, earlier))) continue
    counted.push(earlier)
    room += occurrenceOf(node).max
  }
  return room
}

/** The most words that an earlier alternative takes, of those that need nothing but plain positionals. */
function wordsOfRival(scope: Scope, slot: number): number {
  const rooms = new Map<Branch | undefined, number>()
  for (const [earlier, { node, branch }] of scope.slots.slice(0, slot).entries()) {
    if (!areRivals(scope, earlier, slot)) continue
    const room =
      node.kind === 'positional' && !node.afterDashes ? occurrenceOf(node).max : mayBeAbsent(node) ? 0 : -Infinity
    rooms.set(branch, (rooms.get(branch) ?? 0) + room)
  }
  const isFree = (branch: Branch | undefined): boolean =>
    !branch || ((rooms.get(branch) ?? 0) >= 0 && isFree(branch.around))
  return [...rooms].reduce((most, [branch, room]) => (isFree(branch) ? Math.max(most, room) : most), 0)
}

/** The occurrences of a repeated node, up to the next that starts at a word, or with `takesAny` just one. */
function upToWord(node: RepeatNode, order: Order, takesAny: boolean): OrderedParser {
  const one = nonEmpty(parserOf(node.body, order))
  const named: OrderedParser = rawParser((pass: Pass, position) =>
    takesAny || pieceAt(pass, position).kind === 'word' ? fail(pass) : one._(pass, position),
  )
  const first = one.map((match) => [match])
  return seq(first, named.many()).map((matches) => newMatch(matches.flat()))
}

/** Compiles the `lazy` parts that were met, and those that they lead to. */
function unfold(order: Order): void {
  for (let next = order.deferred.pop(); next; next = order.deferred.pop()) {
    const { node, around } = next
    checkUnfolding(
      node,
      around.filter((source) => source !== node.source),
    )
    order.around = [...around, node.source]
    order.ownParserOf(resolved(node))
    order.scope.isAwaited ||= !!node.source.isAwaited
    // This throws for left recursion.
    startOf(node)
  }
}

/** Compiles a node that is read in order. */
export const declareOrdered: CompileDoors['declareOrdered'] = (node, scope, branch) => {
  const slot = addSlot(scope, node, branch)
  const tables = tablesOf(scope) ?? newTables()
  scope.ordered = tables
  tables.isContested ||= branch !== undefined
  const order: Order = {
    scope,
    tables,
    slot,
    deferred: [],
    around: NOTHING,
    ownParserOf: (each) => ownParserOf(each, order),
  }
  const parser = order.ownParserOf(node)
  unfold(order)
  const start = startOf(node)
  const before = wordsBefore(scope, slot)
  // Where an earlier member takes words too, the part is entered anew at each word, so that the other gets it first.
  const yields =
    node.kind === 'repeat' &&
    start.takesWord &&
    (before > 0 || start.takesAny || tables.parts.some((earlier) => earlier.start.takesWord))
  tables.parts.push({
    slot,
    node,
    parser: yields ? upToWord(node, order, start.takesAny) : parser,
    start,
    wordsBefore: before,
    wordsOfRival: wordsOfRival(scope, slot),
  })
  return newPart('ordered', node, scope, slot)
}
