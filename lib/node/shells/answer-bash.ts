// Bash neither filters nor quotes what a completion function gives, so each reply is the exact text to insert.
import type { Candidate } from '../../../combinators/grammar/types.js'
import type { Offer, OfferedFiles } from '../../completion/offer.js'
import { continues, escapeWithin, isUnfinished, type OfferedWord } from '../../completion/quoting.js'
import type { Env } from '../../system/io.js'
import { listFiles, listing, type OfferLookup, offerAtPrompt, patternsOf } from './showing.js'
import { asTyped, type Piece, POSIX, piecesIn, readTypedLine, textOf } from './typed-line.js'

const USUAL_BREAKS = ' \t\n"\'@><=;|&(:'
const ANY_FILE: Offer = { words: [], files: [{ head: '', kind: 'file', extensions: [] }] }

// The values of COMP_TYPE for a Tab that only inserts, and for one that only lists.
const INSERTING = '9'
const LISTING = '63'

/** The word at the cursor. Readline replaces only its end: what follows an open quote, or else a `:`, `=` or such. */
interface Cursor {
  readonly kept: readonly Piece[]
  readonly replaced: readonly Piece[]
  readonly open: "'" | '"' | undefined
}

// Bash tells a function the same in `$2`, but bash-completion passes another text there after `sudo` or `nice`.
function cursorIn(word: readonly Piece[], breaks: string): Cursor {
  const quote = word.at(-1)?.quote
  const open = quote === "'" || quote === '"' ? quote : undefined
  const isBreak = ({ typed, text, quote }: Piece): boolean => !quote && typed === text && breaks.includes(typed)
  const last = word.findLastIndex(open ? (piece) => !piece.quote : isBreak)
  // An @ breaks the word, yet is replaced with it.
  const start = open ? last + 2 : word[last]?.typed === '@' ? last : last + 1
  return { kept: word.slice(0, start), replaced: word.slice(start), open }
}

/** Readline takes a quote at either end of a reply for the one that is open, and drops or omits its own. */
export function guardQuotes(reply: string, open: string | undefined, isOnly: boolean): string {
  if (!open) return reply
  return `${reply.startsWith(open) ? open : ''}${reply}${isOnly && reply.endsWith(open) ? open : ''}`
}

/** The text that turns the word into the value. Variables and a leading `~/` stay as they were typed. */
function replyFor(value: string, { kept, replaced, open }: Cursor): string {
  const home = !open && asTyped(replaced).startsWith('~/') ? 0 : -1
  const expansion = Math.max(
    home,
    replaced.findLastIndex(({ isExpansion }) => isExpansion),
  )
  const quoteEnd = replaced.findIndex(({ quote }, at) => at >= expansion && quote === (open ?? ''))
  const same = expansion < 0 ? [] : replaced.slice(0, quoteEnd + 1)
  return asTyped(same) + escapeWithin(value.slice(textOf([...kept, ...same]).length), open)
}

function commonStart([first = '', ...others]: readonly string[]): string {
  let common = first
  for (const other of others) while (!other.startsWith(common)) common = common.slice(0, -1)
  return common
}

/** Readline inserts the start that all replies share. Where that would end inside an escape, an extra reply shortens it. */
function withoutHalfEscape(replies: readonly string[], { open }: Cursor): readonly string[] {
  const common = commonStart(replies)
  const endsInHalf = open !== "'" && common.replace(/\\./gs, '').endsWith('\\')
  return endsInHalf ? [...replies, common.slice(0, -1)] : replies
}

function insertion(candidates: readonly Candidate[], cursor: Cursor, type: string, hasCompopt: boolean): string[] {
  const [only, second] = candidates
  const replies = candidates.map(({ value }) => guardQuotes(replyFor(value, cursor), cursor.open, !second))
  if (!only || second) return ['space', ...(type === INSERTING ? withoutHalfEscape(replies, cursor) : replies)]
  if (!isUnfinished(only)) return ['space', ...replies]
  // Without compopt, two replies that differ only after their end keep readline from adding a space.
  return hasCompopt ? ['nospace', ...replies] : ['space', ...replies, `${replies[0]} `]
}

/** The answer that has bash list the files itself, if it can. */
function handOver(files: OfferedFiles, { replaced }: Cursor): string[] | undefined {
  if (files.kind === 'directory') return ['folders']
  if (files.extensions.length === 0) return ['files']
  // In what compgen finds, bash would escape the $ of a quoted variable.
  if (replaced.some(({ variable, quote }) => variable && quote)) return undefined
  return ['matching', asTyped(replaced), ...patternsOf(files)]
}

/** The words that continue the one typed, in a form that readline can put there. */
function matching(words: readonly OfferedWord[], partial: string, kept: string, ignoresCase: boolean): Candidate[] {
  const found = words.filter((word) => continues(word, partial, ignoresCase) && continues(word, kept))
  // Of words that differ in the case of a letter already typed, readline would take that letter away.
  const wouldShorten = !ignoresCase && commonStart(found.map(({ value }) => value)).length < partial.length
  return wouldShorten ? found.map((word) => ({ ...word, value: partial + word.value.slice(partial.length) })) : found
}

/** The first line says what the script is to do: insert the other lines, or let bash complete a file name. */
export async function answerBash(lookUp: OfferLookup, question: readonly string[], env: Env): Promise<string[]> {
  const [line = '', breaks = USUAL_BREAKS, type = INSERTING, traits = ''] = question
  const hasCompopt = !traits.includes('no-compopt')
  const ignoresCase = traits.includes('ignore-case')
  const { before, current, isRedirected } = readTypedLine(line, POSIX)
  const last = current.at(-1)
  const isInVariable = last && last.quote !== "'" && /^\$\{?\w*\}?$/.test(last.typed)
  if (isInVariable) return hasCompopt ? ['files'] : []

  const partial = textOf(current)
  const cursor = cursorIn(current, breaks)
  const kept = textOf(cursor.kept)
  const offer = isRedirected ? ANY_FILE : await offerAtPrompt(lookUp, before, current)
  const words = matching(offer.words, partial, kept, ignoresCase)
  const [files, otherFiles] = offer.files
  const isForBash = hasCompopt && words.length === 0 && files?.head === kept && !otherFiles
  const request = isForBash && handOver(files, cursor)
  if (request) return request

  const expand = (start: number, end: number): string =>
    current
      .slice(piecesIn(current, start), piecesIn(current, end))
      .map(({ text, variable }) => (variable && Object.hasOwn(env, variable) ? env[variable] : text))
      .join('')
  const paths = await listFiles(offer.files, partial, ignoresCase, expand)
  const candidates = [
    ...words,
    ...paths.filter(({ value }) => value.startsWith(kept) && !words.some((word) => word.value === value)),
  ]
  if (type === LISTING && candidates.length > 1) return ['space', ...listing(candidates)]
  return insertion(candidates, cursor, type, hasCompopt)
}
