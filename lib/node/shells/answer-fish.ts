// Fish matches and quotes the words, and lists the files, itself.
import type { OfferedFiles } from '../../completion/offer.js'
import { continues, type OfferedWord } from '../../completion/quoting.js'
import { type OfferLookup, offerAtPrompt, oneLine, takesAnyFile } from './showing.js'
import { asTyped, FISH, piecesIn, readTypedLine, textOf } from './typed-line.js'

/** A regular expression for the names to keep. A folder's ends in a slash. */
function patternOf({ kind, extensions }: OfferedFiles): string {
  if (kind === 'file' && extensions.length === 0) return '.'
  const ends = kind === 'file' ? extensions.map((extension) => extension.replace(/[.+]/g, '\\$&')) : []
  return `(${['/', ...ends].join('|')})$`
}

/** Fish adds a space to an only match unless it ends in one of these signs, so any other prefix gets a second match. */
const twinOf = (word: OfferedWord): OfferedWord[] =>
  word.role === 'prefix' && !/[/=@:.,-]$/.test(word.value) ? [{ ...word, value: `${word.value}\u2026` }] : []

/**
 * A line for each word, with its description after a tab. A line that starts with a tab asks for files, and holds a
 * pattern, the head, and the rest of the word as typed. The one line `files` leaves all to fish.
 */
export async function answerFish(lookUp: OfferLookup, [line = '', skipped]: readonly string[]): Promise<string[]> {
  const { before, current } = readTypedLine(line, FISH)
  const offer = await offerAtPrompt(lookUp, before.slice(Number(skipped)), current)
  const { words, files } = offer
  const partial = textOf(current)
  if (takesAnyFile(offer) && !words.some((word) => continues(word, partial, true))) return ['files']
  const [only, second] = words.filter((word) => continues(word, partial))
  const shown = only && !second ? [...words, ...twinOf(only)] : words
  function request(each: OfferedFiles): string {
    const at = piecesIn(current, each.head.length)
    return ['', patternOf(each), each.head, (current[at - 1]?.quote ?? '') + asTyped(current.slice(at))].join('\t')
  }
  return [...shown.map(({ value, description }) => `${value}\t${oneLine(description)}`), ...files.map(request)]
}
