import { nextAfter } from '../../combinators/engine/index.js'
import type { GrammarNode } from '../../combinators/grammar/tree.js'
import type { Candidate, Parsable } from '../../combinators/grammar/types.js'
import { candidate, valuesFor } from './values.js'

async function candidatesFor(node: GrammarNode, words: readonly string[], partial: string): Promise<Candidate[]> {
  const { values, names, context } = nextAfter(node, words, partial)
  const offered = values.map(async ({ node: leaf, head, accepts }) =>
    (await valuesFor(leaf, partial.slice(head.length), context))
      .filter(({ value }) => accepts(value))
      .map((item) => ({ ...item, value: head + item.value })),
  )
  return [...(await Promise.all(offered)).flat(), ...names.map((next) => candidate(next.name, next.node.notes.summary))]
}

/** The candidates that start with the partial word, each once. */
export async function completeNode(node: GrammarNode, words: readonly string[], partial: string): Promise<Candidate[]> {
  const unique = new Map<string, Candidate>()
  for (const item of await candidatesFor(node, words, partial)) {
    if (item.value.startsWith(partial) && !unique.has(item.value)) unique.set(item.value, item)
  }
  return [...unique.values()]
}

/**
 * What may come next on a line: values, commands and options that start with `partialWord`, each as a whole word.
 * Mistakes among `wordsBefore` are skipped. A completer that throws, or takes over a second, gives nothing.
 * @param wordsBefore The finished words, unquoted and without the program's name.
 */
export function complete(program: Parsable, wordsBefore: readonly string[], partialWord = ''): Promise<Candidate[]> {
  return completeNode(program.node, wordsBefore, partialWord)
}
