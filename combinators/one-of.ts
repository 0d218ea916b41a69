import { compileChoice, isPlainCommand, mergeNamesakes } from './command.js'
import { copyHit } from './engine/frames.js'
import type { Branch, Compiler, Frame, Part, Scope, WordTaker } from './engine/model.js'
import { accountingFor, readAlternatives } from './engine/read/alternatives.js'
import { compilePart, newPart } from './engine/scope.js'
import { rejectGrammar } from './errors/errors.js'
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

/** Offers the same words to every alternative; one without room for them all then fails to account for them. */
function toEach(members: readonly Part[]): WordTaker {
  const most = (parts: readonly Part[], count: (taker: WordTaker) => number): number =>
    parts.reduce((found, { words }) => Math.max(found, words ? count(words) : 0), 0)
  const viable = (frame: Frame): readonly Part[] => accountingFor(frame, members, 0) ?? members
  return {
    room: most(members, (taker) => taker.room),
    roomBeforeRest: most(members, (taker) => taker.roomBeforeRest),
    least: (frame) => viable(frame).reduce((found, { words }) => Math.min(found, words?.least(frame) ?? 0), Infinity),
    most: (frame) => most(viable(frame), (taker) => taker.most(frame)),
    take(frame, words) {
      for (const { words: taker } of members)
        taker?.take(
          frame,
          words.slice(0, taker.room).map((word) => copyHit(word)),
        )
    },
  }
}
