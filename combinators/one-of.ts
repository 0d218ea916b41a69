import { compileChoice, isPlainCommand, mergeNamesakes } from './command.js'
import { addFault, MISSING } from './engine/fault-list.js'
import { copyHit, inOrder } from './engine/frames.js'
import type { Compiler } from './engine/model.js'
import {
  type Branch,
  FAILED,
  type Fault,
  type Frame,
  type Hit,
  type Part,
  type Scope,
  type WordTaker,
} from './engine/model.js'
import { isOff, reportConflict } from './engine/read/constraints.js'
import { compilePart, newPart } from './engine/scope.js'
import { commandOf } from './engine/wording.js'
import { rejectGrammar, type Source } from './errors/errors.js'
import type { ErrorMessages } from './errors/messages/errors.js'
import { asGrammar, memberNode } from './grammar/modifiers.js'
import { type GrammarNode, NO_NOTES, NOTHING, type OneOfNode } from './grammar/tree.js'
import type { Grammar, Parsable } from './grammar/types.js'

/**
 * The first alternative that accounts for all that was given to any of them and is complete.
 * Alternatives may share names. Tag them with `constant`, or use commands, and the union narrows.
 */
export function oneOf<const Alternatives extends readonly Parsable[]>(
  ...alternatives: Alternatives
): Grammar<Alternatives[number]['~result']> {
  if (alternatives.length === 0) rejectGrammar('Give oneOf() at least one alternative.')
  return asGrammar(oneOfNode(alternatives.map((alternative) => memberNode(alternative, 'oneOf()'))))
}

/** The node for alternatives. Those of a bare inner `oneOf` become its own. */
export function oneOfNode(alternatives: readonly GrammarNode[]): OneOfNode {
  const flat = alternatives.flatMap((node) => (node.kind === 'oneOf' && node.stages.length === 0 ? node.members : node))
  return { kind: 'oneOf', stages: NOTHING, notes: NO_NOTES, combinator, members: mergeNamesakes(flat) }
}

const combinator: Compiler<OneOfNode> = { compile }

function compile(node: OneOfNode, scope: Scope, branch: Branch): Part {
  if (node.members.every(isPlainCommand)) return compileChoice(node, node.members, scope, branch)
  const start = scope.slots.length
  const choice = scope.choices++
  const members = node.members.map((member, at) => compilePart(member, scope, [...branch, choice, at]))
  const words = members.some((member) => member.words) ? toEach(members) : undefined
  return newPart(node, scope, start, (frame) => readAlternatives(frame, members), words, members)
}

/** What one alternative was given, keyed so that the same token has the same key in every alternative. */
interface Account {
  readonly part: Part
  readonly given: Map<string | number, [Hit, GrammarNode]>
}

function accountOf(frame: Frame, part: Part, source: Source): Account {
  const given: Account['given'] = new Map()
  for (let slot = part.start; slot < part.end; slot++) {
    const node = frame.scope.slots[slot]?.node ?? part.node
    for (const hit of inOrder(frame.slots[slot])) {
      const { origin } = hit
      if ((origin?.source ?? 'argv') !== source || (source !== 'argv' && isOff(hit, node))) continue
      const key = origin && origin.source !== 'argv' ? origin.name : hit.name || hit.index
      if (!given.has(key)) given.set(key, [hit, node])
    }
  }
  return { part, given }
}

/** The alternatives that account for all that the source gave to any of them. */
function accounting(accounts: readonly Account[]): Part[] {
  const all = new Set(accounts.flatMap(({ given }) => [...given.keys()]))
  return accounts.filter(({ given }) => given.size === all.size).map(({ part }) => part)
}

function reportClash(frame: Frame, accounts: readonly Account[]): unknown {
  const fullest = accounts.reduce((best, next) => (next.given.size > best.given.size ? next : best))
  const beyond = (one: Account, other: Account): [Hit, GrammarNode] | undefined =>
    [...one.given].find(([key]) => !other.given.has(key))?.[1]
  for (const fault of attempt(frame, fullest.part).faults) if (fault.rank < MISSING) addFault(fault)
  for (const rival of accounts) {
    const [one, other] = [beyond(rival, fullest), beyond(fullest, rival)]
    if (one && other)
      return one[0].at > other[0].at ? reportConflict(frame, one, other) : reportConflict(frame, other, one)
  }
  return FAILED
}

/** Reads an alternative, holding its faults back. */
function attempt(frame: Frame, part: Part): { value: unknown; faults: Fault[] } {
  const { reading } = frame
  const reported = reading.faults
  const faults: Fault[] = []
  reading.faults = faults
  const value = part.read(frame)
  reading.faults = reported
  return { value, faults }
}

function readAlternatives(frame: Frame, members: readonly Part[]): unknown {
  let viable = members
  let decided = false
  // A later source only chooses among what the earlier ones left, so the line overrules the environment.
  for (const source of frame.reading.fill ? (['argv', 'env', 'config'] as const) : (['argv'] as const)) {
    const accounts = viable.map((part) => accountOf(frame, part, source))
    const narrowed = accounting(accounts)
    if (narrowed.length > 0) viable = narrowed
    else if (!decided) return reportClash(frame, accounts)
    decided ||= viable.length < members.length
  }
  const failures: Fault[][] = []
  for (const part of viable) {
    const { value, faults } = attempt(frame, part)
    if (value !== FAILED) {
      // A default command inside it may have met a bad configuration key.
      for (const fault of faults) addFault(fault)
      frame.taken = [...(frame.taken ?? NOTHING), part]
      return value
    }
    failures.push(faults)
  }
  return reportNearest(frame, failures)
}

/** Reports the faults of the alternative that came closest, or all the ways to go on when none is wrong. */
function reportNearest(frame: Frame, failures: Fault[][]): typeof FAILED {
  const wrong = (faults: Fault[]): number => faults.filter((fault) => fault.rank < MISSING).length
  const [nearest = []] = failures.toSorted((one, other) => wrong(one) - wrong(other) || one.length - other.length)
  const lacksOnly = (faults: Fault[]): boolean => faults.every((fault) => fault.missing && fault.frame === frame)
  const lacking = failures.filter(lacksOnly)
  const [first] = nearest
  if (first && lacking.length > 1) {
    const waysIn = (messages: ErrorMessages): string[] => [
      ...new Set(lacking.map((faults) => messages.allOf(faults.flatMap(({ missing }) => missing?.(messages) ?? [])))),
    ]
    const explain: Fault['explain'] = (telling) => {
      const ways = waysIn(telling.messages)
      const message = telling.messages.missingAlternatives({ ways, command: commandOf(frame) })
      return { ...first.explain(telling), ...(ways.length > 1 && { message }) }
    }
    return addFault({ ...first, missing: (messages) => messages.anyOf(waysIn(messages)), explain })
  }
  for (const fault of nearest) addFault(fault)
  return FAILED
}

/** Offers the same words to every alternative; one without room for them all then fails to account for them. */
function toEach(members: readonly Part[]): WordTaker {
  const takersOf = (parts: readonly Part[], count: (taker: WordTaker) => number): number[] =>
    parts.map(({ words }) => (words ? count(words) : 0))
  function viable(frame: Frame): readonly Part[] {
    const parts = accounting(members.map((part) => accountOf(frame, part, 'argv')))
    return parts.length > 0 ? parts : members
  }
  return {
    room: Math.max(...takersOf(members, (taker) => taker.room)),
    roomBeforeRest: Math.max(...takersOf(members, (taker) => taker.roomBeforeRest)),
    least: (frame) => Math.min(...takersOf(viable(frame), (taker) => taker.least(frame))),
    most: (frame) => Math.max(...takersOf(viable(frame), (taker) => taker.most(frame))),
    take(frame, words) {
      for (const { words: taker } of members) {
        taker?.take(
          frame,
          words.slice(0, taker.room).map((word) => copyHit(word)),
        )
      }
    },
  }
}
