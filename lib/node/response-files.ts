// Replaces `@file` by the file's words.
import { realpath } from 'node:fs/promises'
import { dirname, isAbsolute, join } from 'node:path'
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { scan, scanAsync, secretsIn } from '../../combinators/engine/index.js'
import { MAX_TOKENS, type ParseError, plainError } from '../../combinators/errors/errors.js'
import { messagesOf } from '../../combinators/errors/messages/catalogue.js'
import { type SourceMessages, sourceMessages } from '../../combinators/errors/messages/sources.js'
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import { publicNamesIn } from '../core/config-names.js'
import { oddSpaceIn, withOddSpaceNote } from '../core/odd-spaces.js'
import { scanWords, type Word } from '../core/split-line.js'
import { strayQuoteIn } from '../core/word-pieces.js'
import { expandHome } from '../system/home.js'
import { type FileFault, fileError, limitError, lineAt, placeIn, textOrFault } from '../system/text-file.js'

const MAX_NESTING = 8
const MASKED = '@***'

/** A line with its response files written out. */
export interface Expanded {
  readonly argv: string[]
  /** The error, saying for each fault which file and line its token came from. */
  explain(error: ParseError): ParseError
}

interface Contents {
  /** The real path, by which a cycle is known. */
  readonly identity: string
  readonly text: string
  readonly words: readonly Word[]
}

/** One `@file` token, and the tokens from `start` up to `end` that took its place. */
interface Reference {
  readonly token: string
  readonly path: string
  /** The file in which the token stands, and where. */
  readonly parent: Reference | undefined
  readonly offset: number
  readonly start: number
  end: number
  contents?: Contents
  isSecret?: boolean
}

const isReference = (token: string): boolean => token.length > 1 && token[0] === '@'

async function load(path: string, say: SourceMessages): Promise<Contents | FileFault> {
  const text = await textOrFault(path, say)
  if (typeof text !== 'string') return text
  const words = scanWords(text, 'file')
  if (words.length > MAX_TOKENS) return (name) => limitError(name, say.tooManyWords(MAX_TOKENS), say)
  for (const word of words) {
    const stray = strayQuoteIn(word)
    if (stray !== undefined) return (name) => fileError(name, lineAt(text, stray), say.strayQuote, say)
  }
  const last = words.at(-1)
  if (last?.open) return (name) => fileError(name, lineAt(text, last.start), say.openQuote, say)
  return { identity: await realpath(path).catch(() => path), text, words }
}

class Expander implements Expanded {
  readonly argv: string[] = []
  /** For each token, the file that it came from, and where in it. */
  readonly #sources: (Reference | undefined)[] = []
  readonly #offsets: number[] = []
  /** By path as written, so that a file named many times is read once. */
  readonly #loaded = new Map<string, Contents | FileFault>()
  /** Counts `@file` tokens too, so that files of nothing but references also meet the limit. */
  #seen = 0
  #isEnded = false
  #failure: { readonly reference: Reference; readonly fault: FileFault } | undefined

  constructor(
    readonly node: ProgramNode,
    readonly say: SourceMessages,
  ) {}

  async expand(tokens: readonly string[]): Promise<Either<ParseError, Expanded>> {
    const { say } = this
    await this.#add(
      tokens.map((text) => ({ text, start: 0, end: 0 })),
      undefined,
      [],
    )
    if (this.#isPastLimit) return left(plainError('limit-exceeded', say.tooManyWordsInAll(MAX_TOKENS)))
    if (!this.#failure) return right(this)
    const { reference, fault } = this.#failure
    // A lazy command shows its secrets only once it is loaded.
    if (publicNamesIn(this.node)) await scanAsync(this.node, this.argv).catch(() => undefined)
    const name = this.#nameOf(reference)
    const refused = fault(name)
    const note = name === MASKED ? say.secretLikeReference : oddSpaceIn(name, say)
    const message = note ? `${refused.message} ${note}` : refused.message
    const place = this.#placeIn(reference.parent, reference.offset)
    return left({ ...refused, message: place ? say.atPlace(place, message) : message })
  }

  explain(error: ParseError): ParseError {
    const { message } = withOddSpaceNote(error, this.argv, this.say)
    const { index = -1 } = error
    const place = this.#placeIn(this.#sources[index], this.#offsets[index] ?? 0)
    const also = error.also.map((further) => (further.index === undefined ? further : this.explain(further)))
    return { ...error, message: place ? this.say.atPlace(place, message) : message, also }
  }

  get #isPastLimit(): boolean {
    return this.#seen > MAX_TOKENS + MAX_NESTING
  }

  /** Adds the words to the line, entering the files that they name. `around` holds the files now being read. */
  async #add(words: readonly Word[], parent: Reference | undefined, around: readonly string[]): Promise<void> {
    for (const { text: token, start: offset } of words) {
      this.#seen++
      if (this.#isPastLimit) return
      // In a file, a quoted or escaped @ is only text.
      const isText = this.#isEnded || !isReference(token) || (parent && parent.contents?.text[offset] !== '@')
      // After a failure the rest of the line is still added, since it tells whether the reference is a secret.
      if (!isText && !this.#failure && (await this.#enter(token, parent, offset, around))) continue
      this.#isEnded ||= token === '--'
      this.argv.push(token)
      this.#sources.push(parent)
      this.#offsets.push(offset)
    }
  }

  /** Adds the words of the file that the token names, and tells whether it could. */
  async #enter(
    token: string,
    parent: Reference | undefined,
    offset: number,
    around: readonly string[],
  ): Promise<boolean> {
    const { say } = this
    const written = expandHome(token.slice(1))
    const path = parent && !isAbsolute(written) ? join(dirname(parent.path), written) : written
    const reference: Reference = { token, path, parent, offset, start: this.argv.length, end: this.argv.length + 1 }
    const fail = (fault: FileFault): false => {
      this.#failure = { reference, fault }
      return false
    }
    const loaded = this.#loaded.get(path) ?? (await load(path, say))
    this.#loaded.set(path, loaded)
    if (typeof loaded === 'function') return fail(loaded)
    if (around.includes(loaded.identity))
      return fail((name) => plainError('malformed-input', say.includesItself(placeIn(name))))
    if (around.length === MAX_NESTING) return fail(() => plainError('limit-exceeded', say.nestedFiles(MAX_NESTING)))
    reference.contents = loaded
    await this.#add(loaded.words, reference, [...around, loaded.identity])
    reference.end = this.argv.length
    return true
  }

  #placeIn(file: Reference | undefined, offset: number): string | undefined {
    return file && placeIn(this.#nameOf(file), lineAt(file.contents?.text ?? '', offset), this.say)
  }

  #nameOf(reference: Reference): string {
    return this.#isSecret(reference) ? MASKED : reference.path
  }

  /** Whether the token would be a secret if it were read as text, as in `--token @abc`. */
  #isSecret(reference: Reference): boolean {
    const { node } = this
    const { parent, start, end, token } = reference
    if (!publicNamesIn(node)) return false
    // A file's path is made from its parent's.
    if (parent && this.#isSecret(parent)) return true
    try {
      reference.isSecret ??= secretsIn(scan(node, this.argv.toSpliced(start, end - start, token)), true).has(start)
    } catch {
      // Without the file's words the line enters a command that is not loaded, so nothing can be ruled out.
      reference.isSecret = true
    }
    return reference.isSecret
  }
}

/** Replaces each `@file` before `--` by that file's words. A file names others relative to its own folder. */
export function expandResponseFiles(argv: readonly string[], node: ProgramNode): Promise<Either<ParseError, Expanded>> {
  return new Expander(node, messagesOf(sourceMessages, node.settings.messages?.sources)).expand(argv)
}
