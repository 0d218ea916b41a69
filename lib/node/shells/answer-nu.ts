// Nushell inserts a completer's value unquoted. It lists files itself only if the completer offers nothing at all.
import type { Candidate } from '../../../combinators/grammar/types.js'
import { continues, isUnfinished } from '../../completion/quoting.js'
import { listFiles, type OfferLookup, offerAtPrompt, oneLine, takesAnyFile } from './showing.js'
import { NU, type Piece, piecesOf, textOf } from './typed-line.js'

/** Writes an argument of an external command. */
function quoted(value: string): string {
  // A bare word of three dots or more stands for parent folders.
  const isPlain = (text: string): boolean => /^[\w@%+=:,./!\u0080-\uffff-]*$/.test(text) && !text.includes('...')
  const home = value.startsWith('~/') ? '~/' : ''
  const rest = value.slice(home.length)
  if (isPlain(rest)) return value
  return home + (rest.includes("'") ? `"${rest.replace(/["\\]/g, '\\$&')}"` : `'${rest}'`)
}

/** The words in Nushell's spans, of which `$env.NAME` and `(…)` take several. */
function wordsIn(spans: readonly string[]): Piece[][] {
  const words: Piece[][] = []
  let depth = 0
  for (const [at, span] of spans.entries()) {
    const start = depth > 0 || spans[at - 1] === '$env' ? words.pop() : undefined
    words.push([...(start ?? []), ...piecesOf(span, NU)])
    if (span.trim() === '(') depth++
    if (span.trim() === ')') depth--
  }
  return words
}

const suggestion = (item: Candidate): Candidate => ({
  value: quoted(item.value) + (isUnfinished(item) ? '' : ' '),
  ...(item.description && { description: oneLine(item.description) }),
})

/** One line of JSON: the suggestions, or `null` for Nushell's own file names. */
export async function answerNu(lookUp: OfferLookup, [traits = '', ...spans]: readonly string[]): Promise<string[]> {
  const ignoresCase = traits.includes('ignore-case')
  const before = wordsIn(spans)
  const current = before.pop() ?? []
  const partial = textOf(current)
  const offer = await offerAtPrompt(lookUp, before.map(textOf), current)
  const words = offer.words.filter((word) => continues(word, partial, ignoresCase))
  if (words.length === 0 && takesAnyFile(offer)) return ['null']
  return [JSON.stringify([...words, ...(await listFiles(offer.files, partial, ignoresCase))].map(suggestion))]
}
