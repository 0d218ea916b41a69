// Fish matches and quotes the words, and lists the files, itself.
import type { OfferedFiles } from '../../completion/offer.js'
import { type OfferLookup, offerAtPrompt, oneLine } from './showing.js'
import { asTyped, FISH, piecesIn, readTypedLine } from './typed-line.js'

/** A regular expression for the names to keep. A folder's ends in a slash. */
function patternOf({ kind, extensions }: OfferedFiles): string {
  if (kind === 'file' && extensions.length === 0) return '.'
  const ends = kind === 'file' ? extensions.map((extension) => extension.replace(/[.+]/g, '\\$&')) : []
  return `(${['/', ...ends].join('|')})$`
}

/**
 * A line for each word, with its description after a tab. A line that starts with a tab asks for files, and holds a
 * pattern, the head, and the rest of the word as typed.
 */
export async function answerFish(lookUp: OfferLookup, [line = '', skipped]: readonly string[]): Promise<string[]> {
  const { before, current } = readTypedLine(line, FISH)
  const { words, files } = await offerAtPrompt(lookUp, before.slice(Number(skipped)), current)
  function request(each: OfferedFiles): string {
    const at = piecesIn(current, each.head.length)
    return ['', patternOf(each), each.head, (current[at - 1]?.quote ?? '') + asTyped(current.slice(at))].join('\t')
  }
  return [...words.map(({ value, description }) => `${value}\t${oneLine(description)}`), ...files.map(request)]
}
