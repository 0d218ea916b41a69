// Chooses which candidates a shell is shown, and lists files where the shell cannot.
import { printable } from '../../../combinators/errors/text.js'
import type { Candidate } from '../../../combinators/grammar/types.js'
import type { Offer, OfferedFiles } from '../../completion/offer.js'
import { isTypeable, worthShowing } from '../../completion/quoting.js'
import { type Piece, textOf } from './typed-line.js'

/** Finds what may follow the words. */
export type OfferLookup = (words: readonly string[], partial: string) => Promise<Offer>

/** A description without line breaks, colours or other escapes. */
export function oneLine(text = ''): string {
  const plain = text.includes('\x1b') ? process.getBuiltinModule('node:util').stripVTControlCharacters(text) : text
  return printable(plain.replace(/\s+/g, ' ').trim())
}

/** Each candidate with its description, in columns. */
export function listing(candidates: readonly Candidate[]): string[] {
  const widest = candidates.reduce((most, { value }) => Math.max(most, value.length), 0)
  return candidates.map(({ value, description }) =>
    description ? `${value.padEnd(widest)}  -- ${oneLine(description)}` : value,
  )
}

/** What is worth showing for the word at the cursor. */
export async function offerAtPrompt(
  lookUp: OfferLookup,
  before: readonly string[],
  word: readonly Piece[],
): Promise<Offer> {
  // To list the files behind `$(…)`, zsh would run it.
  if (word.some(({ isExpansion, variable }) => isExpansion && !variable)) return { words: [], files: [] }
  const partial = textOf(word)
  const offer = await lookUp(before, partial)
  const files = offer.files.filter(({ head }) => isTypeable({ value: `${head}/` }))
  return { words: worthShowing(offer.words, partial, files.length > 0), files }
}

/** Whether the word may be any file's name, with nothing before it. */
export const takesAnyFile = ({ files }: Offer): boolean =>
  files.some(({ head, kind, extensions }) => head === '' && kind === 'file' && extensions.length === 0)

/** A shell pattern for each extension, which matches it in any case. */
export const patternsOf = ({ extensions }: OfferedFiles): string[] =>
  extensions.map(
    (extension) => `*${extension.replace(/[a-z~]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`)}`,
  )

/**
 * Lists the files here, for the places in which a shell cannot.
 * @param expand Gives a folder as the shell would pass it. The candidates keep it as typed.
 */
export async function listFiles(
  offered: readonly OfferedFiles[],
  partial: string,
  ignoresCase: boolean,
  expand: (start: number, end: number) => string = (start, end) => partial.slice(start, end),
): Promise<Candidate[]> {
  if (offered.length === 0) return []
  const { pathsFrom } = await import('../path-completer.js')
  return offered.flatMap((files) => {
    const nameAt = Math.max(files.head.length, partial.lastIndexOf('/') + 1)
    const folder = expand(files.head.length, nameAt)
    return pathsFrom(folder + partial.slice(nameAt), files, ignoresCase)
      .map((path) => ({ value: partial.slice(0, nameAt) + path.slice(folder.length) }))
      .filter(isTypeable)
  })
}
