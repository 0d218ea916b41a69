// What a completer is told about the line.
import { type GrammarNode, itemsOf, namesOf } from '../../grammar/tree.js'
import type { CompletionContext } from '../../grammar/types.js'
import { framesAround, occurrencesIn, pathOf } from '../records/frames.js'
import type { Frame } from '../records/reading.js'

function textsGiven(frame: Frame, name: string): string[] | undefined {
  const isNamed = (node: GrammarNode): boolean =>
    'type' in node && 'name' in node ? node.name === name : namesOf(node).includes(name)
  if (!itemsOf(frame.scope.part.node).some(isNamed)) return undefined
  const given = occurrencesIn(frame).filter(({ node }) => isNamed(node))
  // Alternatives each hold the same texts.
  return given
    .filter(({ slot }) => slot === given[0]?.slot)
    .flatMap(({ hit }) => (hit.words ?? [hit]).map(({ text }) => text ?? hit.name))
}

/** The context within a step. */
export function contextOf(frame: Frame): Omit<CompletionContext, 'signal'> {
  const given = (name: string): string[] =>
    framesAround(frame)
      .map((around) => textsGiven(around, name))
      .find(Boolean) ?? []
  return { words: frame.reading.argv, path: pathOf(frame), given }
}
