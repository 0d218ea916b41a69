// Zsh matches the words and lists the files itself, by the user's styles.
import type { OfferedFiles } from '../../completion/offer.js'
import { isUnfinished, type OfferedWord } from '../../completion/quoting.js'
import { type OfferLookup, offerAtPrompt, oneLine, patternsOf } from './showing.js'
import { asTyped, POSIX, piecesIn, readTypedLine } from './typed-line.js'

/** A word as `_describe` takes it. */
function described({ value, description }: OfferedWord): string {
  const escaped = value.replace(/[:\\]/g, '\\$&')
  return description ? `${escaped}:${oneLine(description).replaceAll('\\', '\\\\')}` : escaped
}

const kindOf = (word: OfferedWord): string => (isUnfinished(word) ? 'nospace' : word.ignoresCase ? 'any-case' : 'space')

function patternOf(files: OfferedFiles): string {
  if (files.kind === 'directory') return ''
  return files.extensions.length === 0 ? '*' : `(${patternsOf(files).join('|')})`
}

/** Pairs of lines: what a text is, and the text. */
export async function answerZsh(lookUp: OfferLookup, [line = '']: readonly string[]): Promise<string[]> {
  const { before, current } = readTypedLine(line, POSIX)
  const { words, files } = await offerAtPrompt(lookUp, before, current)
  const typedHead = ({ head }: OfferedFiles): string => asTyped(current.slice(0, piecesIn(current, head.length)))
  return [
    ...words.flatMap((word) => [kindOf(word), described(word)]),
    ...files.flatMap((each) => ['pattern', patternOf(each), 'files-after', typedHead(each)]),
  ]
}
