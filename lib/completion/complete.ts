import type { GrammarNode } from '../../combinators/grammar/tree.js'
import type { Candidate, Parsable } from '../../combinators/grammar/types.js'
import { offerAfter } from './offer.js'
import { continues, type OfferedWord } from './quoting.js'
import { candidate } from './values.js'

/** The candidates that start with the partial word, each once. */
export async function completeNode(
  node: GrammarNode,
  words: readonly string[],
  partial: string,
): Promise<OfferedWord[]> {
  const offer = await offerAfter(node, words, partial, 'listed')
  return offer.words.filter((word) => continues(word, partial))
}

/**
 * What may come next on a line: values, commands and options that start with `partialWord`, each as a whole word.
 * Mistakes among `wordsBefore` are skipped. A completer that throws, or takes over a second, gives nothing.
 * It loads the lazy commands that the words enter, and rejects if one fails to load.
 * @param wordsBefore The finished words, unquoted and without the program's name.
 */
export async function complete(
  program: Parsable,
  wordsBefore: readonly string[],
  partialWord = '',
): Promise<Candidate[]> {
  const words = await completeNode(program.node, wordsBefore, partialWord)
  return words.map(({ value, description }) => candidate(value, description))
}
