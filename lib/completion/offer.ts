// All that may stand at the cursor, before it is matched with what was typed: each shell matches in its own way.
import { declaredIn, type Next, type NextValue, nextAfter } from '../../combinators/engine/index.js'
import { whenLoaded } from '../../combinators/grammar/resolution.js'
import type { GrammarNode } from '../../combinators/grammar/tree.js'
import type { PathFilter } from '../../combinators/values/value-type.js'
import { continues, type OfferedWord, type OfferKind } from './quoting.js'
import { candidate, valuesFor } from './values.js'

/** File names, which are still to be listed. */
export interface OfferedFiles extends PathFilter {
  /** What stands before the name in the same word, such as `--out=`. */
  readonly head: string
}

/** The words, each once, and the file names, once for each head. */
export interface Offer {
  readonly words: readonly OfferedWord[]
  readonly files: readonly OfferedFiles[]
}

/** Whether file names come among the words, or are only described, for a shell to list. */
type FileNames = 'listed' | 'described'

/** In a list it offers the last item, and skips those already in it. */
async function offerOf(next: NextValue, partial: string, context: Next['context'], names: FileNames): Promise<Offer> {
  const { node, accepts } = next
  const { items } = node.type
  const type = items?.type ?? node.type
  const text = partial.slice(next.head.length)
  const earlier = items ? text.split(items.separator) : [text]
  const prefix = earlier.pop() ?? ''
  const head = partial.slice(0, partial.length - prefix.length)
  if (type.files && !node.completer && names === 'described') {
    // What was typed may be a command's name, and still the start of a file's.
    return { words: [], files: accepts(`${text}/`) ? [{ ...type.files, head }] : [] }
  }
  const ignoresCase = type.ignoreCase === true
  const isListed = (value: string): boolean =>
    earlier.some((item) => item.length === value.length && continues({ value, ignoresCase }, item))
  const words = (await valuesFor(node, type, prefix, context))
    .filter(({ value }) => !isListed(value) && accepts(head.slice(next.head.length) + value))
    .map((item) => ({ ...item, value: head + item.value, ignoresCase, role: 'value' as const }))
  return { words, files: [] }
}

/** The names that either lets through. */
function widened(one: OfferedFiles, other: OfferedFiles): OfferedFiles {
  if (one.kind !== other.kind) return one.kind === 'file' ? one : other
  const takesAny = one.extensions.length === 0 || other.extensions.length === 0
  return { ...one, extensions: takesAny ? [] : [...one.extensions, ...other.extensions] }
}

function merged(offers: readonly Offer[]): Offer {
  const words = new Map<string, OfferedWord>()
  const files = new Map<string, OfferedFiles>()
  for (const offer of offers) {
    for (const word of offer.words) if (!words.has(word.value)) words.set(word.value, word)
    for (const more of offer.files) {
      const known = files.get(more.head)
      files.set(more.head, known ? widened(known, more) : more)
    }
  }
  return { words: [...words.values()], files: [...files.values()] }
}

function roleOf(name: string, item: GrammarNode, requests: ReadonlySet<GrammarNode> | undefined): OfferKind {
  if (item.kind === 'option') return item.isPrefix ? 'prefix' : requests?.has(item) ? 'request' : 'option'
  // To the user, a literal such as -o is an option.
  return name[0] === '-' && name !== '--' ? 'option' : 'word'
}

/** What may follow the words, where `partial` has been typed. Not all of it starts with `partial`. */
export async function offerAfter(
  node: GrammarNode,
  words: readonly string[],
  partial: string,
  fileNames: FileNames,
): Promise<Offer> {
  const { values, names, context } = await whenLoaded(() => nextAfter(node, words, partial))
  const ofValues = await Promise.all(values.map((next) => offerOf(next, partial, context, fileNames)))
  // A request differs from other options only on an empty word, so the other words are spared the look-up.
  const requests = partial === '' ? declaredIn(node).requests : undefined
  const named = names.map(({ name, node: item }) => ({
    ...candidate(name, item.notes.summary),
    role: roleOf(name, item, requests),
  }))
  return merged([...ofValues, { words: named, files: [] }])
}
