// The one place that turns users' files into text.
import { createReadStream } from 'node:fs'
import { getSystemErrorMap } from 'node:util'
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { type ParseError, plainError } from '../../combinators/errors/errors.js'
import { type SourceMessages, sourceMessages } from '../../combinators/errors/messages/sources.js'
import { endSentence, messageOf, printable } from '../../combinators/errors/text.js'

const MAX_MEBIBYTES = 16

type Chunks = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array>

const NOT_TEXT = 'ARGWEAVE_NOT_TEXT'

/** Thrown for bytes that are not text. */
class UnreadableText extends Error {
  readonly code = NOT_TEXT

  constructor(readonly line: number) {
    super(sourceMessages.notText)
  }
}

/** How messages name a place in a file. */
export const placeIn = (file: string, line?: number, messages: SourceMessages = sourceMessages): string =>
  line ? messages.fileAndLine(printable(file, 200), line) : printable(file, 200)

/** The error for a fault in a file. */
export const fileError = (
  file: string,
  line: number | undefined,
  reason: string,
  messages: SourceMessages = sourceMessages,
): ParseError => plainError('malformed-input', messages.atPlace(placeIn(file, line, messages), endSentence(reason)))

/** The error for a file that is past a limit. */
export const limitError = (file: string, reason: string, messages: SourceMessages): ParseError =>
  plainError('limit-exceeded', messages.atPlace(placeIn(file), endSentence(reason)))

/** The line on which a position of the text lies. */
export function lineAt(text: string, offset: number): number {
  let line = 1
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++
  return line
}

// Without a byte-order mark, UTF-16 shows in the zero half of its first character.
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8'
}

/** Decodes UTF-8 or UTF-16 piece by piece, without the byte-order mark and with `\n` for every line ending. */
class Decoder {
  #decoder: InstanceType<typeof TextDecoder> | undefined
  #checker: InstanceType<typeof TextDecoder> | undefined
  #held: Uint8Array = new Uint8Array()
  #line = 1
  #afterReturn = false;

  /** Gives the text of these bytes, up to any that are not text, and then throws `UnreadableText`. */
  *decode(chunk: Uint8Array, isLast: boolean): Generator<string> {
    const bytes = this.#held.length > 0 ? Buffer.concat([this.#held, chunk]) : chunk
    // The encoding shows only in the second byte.
    this.#held = !this.#decoder && !isLast && bytes.length < 2 ? bytes : new Uint8Array()
    if (this.#held === bytes) return
    this.#decoder ??= new TextDecoder(encodingOf(bytes))
    this.#checker ??= new TextDecoder(this.#decoder.encoding, { fatal: true })
    const raw = this.#decoder.decode(bytes, { stream: !isLast })
    const text = (this.#afterReturn && raw[0] === '\n' ? raw.slice(1) : raw).replace(/\r\n?/g, '\n')
    if (raw) this.#afterReturn = raw.endsWith('\r')
    let bad = text.indexOf('\0')
    try {
      this.#checker.decode(bytes, { stream: !isLast })
    } catch {
      // The strict decoder says that something is wrong, and the lenient one's replacement character says where.
      bad = text.search(/[\0\ufffd]|$/)
    }
    const good = bad < 0 ? text : text.slice(0, bad)
    this.#line += lineAt(good, good.length) - 1
    yield good
    if (bad >= 0) throw new UnreadableText(this.#line)
  }
}

/** All of the bytes as text. Throws `UnreadableText`. */
export const decodeWhole = (bytes: Uint8Array): string => [...new Decoder().decode(bytes, true)].join('')

/** The text of a stream, as it arrives. Throws `UnreadableText`. */
export async function* decodeText(chunks: Chunks): AsyncGenerator<string> {
  const decoder = new Decoder()
  for await (const chunk of chunks) yield* decoder.decode(Buffer.from(chunk), false)
  yield* decoder.decode(new Uint8Array(), true)
}

/** Why a file operation failed, in plain words. They never repeat the file's name, which may be a secret. */
export function causeOf(thrown: unknown, messages: SourceMessages = sourceMessages): string {
  const { code, errno } = Object(thrown)
  if (code === 'ENOENT' || code === 'ENOTDIR' || code === 'ERR_INVALID_ARG_VALUE') return messages.noSuchFile
  if (code === 'EISDIR') return messages.isFolder
  if (code === 'EACCES') return messages.permissionDenied
  if (code === NOT_TEXT) return messages.notText
  const known = getSystemErrorMap().get(errno)
  return known ? messages.systemFault(...known) : messageOf(thrown)
}

/** Why a file's text could not be turned into data. A `RangeError` is the stack running out. */
export const dataFailure = (thrown: unknown, messages: SourceMessages = sourceMessages): string =>
  Object(thrown).name === 'RangeError' ? messages.nestedTooDeeply : messageOf(thrown)

/** A fault in a file, which is worded once it is known what the file may be called. */
export type FileFault = (shownAs: string) => ParseError

/** A whole file as text. The size is counted while reading, so pipes and devices are held to the limit too. */
export async function textOrFault(file: string, messages: SourceMessages): Promise<string | FileFault> {
  try {
    const chunks: Uint8Array[] = []
    let size = 0
    for await (const chunk of createReadStream(file, { highWaterMark: 1 << 20 })) {
      size += chunk.length
      if (size > MAX_MEBIBYTES << 20) return (name) => limitError(name, messages.tooLarge(MAX_MEBIBYTES), messages)
      chunks.push(chunk)
    }
    return decodeWhole(Buffer.concat(chunks))
  } catch (thrown) {
    const { code, line } = Object(thrown)
    return (name) => fileError(name, code === NOT_TEXT ? line : undefined, causeOf(thrown, messages), messages)
  }
}

/** As `textOrFault`, with the fault as a `Left` that calls the file `shownAs`. */
export async function readTextFile(
  file: string,
  messages: SourceMessages = sourceMessages,
  shownAs: string = file,
): Promise<Either<ParseError, string>> {
  const text = await textOrFault(file, messages)
  return typeof text === 'string' ? right(text) : left(text(shownAs))
}
