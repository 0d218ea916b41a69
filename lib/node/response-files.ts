// Replaces `@file` by the file's words.
import { realpath } from 'node:fs/promises'
import { dirname, isAbsolute, join } from 'node:path'
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { MAX_TOKENS, type ParseError, plainError, TOO_MANY_TOKENS } from '../../combinators/errors/errors.js'
import { scanWords, type Word } from '../core/split-line.js'
import { fileError, lineAt, placeIn, readTextFile } from '../system/text-file.js'

const MAX_NESTING = 8

interface ResponseFile {
  readonly name: string
  readonly text: string
  readonly words: readonly Word[]
}

/** A line with its response files written out. */
export interface Expansion {
  readonly argv: string[]
  /** The file and line that a token came from, if it came from one. */
  placeOf(index: number): string | undefined
}

interface Progress {
  readonly argv: string[]
  readonly files: (ResponseFile | undefined)[]
  readonly offsets: number[]
  /** By path as written, so that a file named many times is read once. */
  readonly loaded: Map<string, [identity: string, file: ResponseFile]>
  /** Counts `@file` tokens too, so that files of nothing but references also meet the limit. */
  seen: number
  ended: boolean
}

const isReference = (token: string): boolean => token.length > 1 && token[0] === '@'

async function load(name: string): Promise<Either<ParseError, [string, ResponseFile]>> {
  const text = await readTextFile(name)
  if (text._tag === 'Left') return text
  const words = scanWords(text.right, 'file')
  if (words.length > MAX_TOKENS)
    return left(plainError('limit-exceeded', `${placeIn(name)}: it has more than 2,000,000 tokens.`))
  const last = words.at(-1)
  if (last?.open) return fileError(name, lineAt(text.right, last.start), 'a quote is never closed')
  return right([await realpath(name).catch(() => name), { name, text: text.right, words }])
}

/** Adds the words to the line, entering the files that they name. `around` holds the files now being read. */
async function add(
  progress: Progress,
  words: readonly Word[],
  file: ResponseFile | undefined,
  around: string[],
): Promise<ParseError | undefined> {
  for (const { text, start } of words) {
    if (++progress.seen > MAX_TOKENS + MAX_NESTING) return plainError('limit-exceeded', TOO_MANY_TOKENS)
    // In a file, a quoted or escaped @ is only text.
    if (progress.ended || !isReference(text) || (file && file.text[start] !== '@')) {
      progress.ended ||= text === '--'
      progress.argv.push(text)
      progress.files.push(file)
      progress.offsets.push(start)
      continue
    }
    const written = text.slice(1)
    const name = file && !isAbsolute(written) ? join(dirname(file.name), written) : written
    const here = (): string => (file ? `${placeIn(file.name, lineAt(file.text, start))}: ` : '')
    const known = progress.loaded.get(name)
    const loaded = known ? right(known) : await load(name)
    if (loaded._tag === 'Left') return { ...loaded.left, message: here() + loaded.left.message }
    progress.loaded.set(name, loaded.right)
    const [identity, inner] = loaded.right
    if (around.includes(identity))
      return plainError('malformed-input', `${here()}${placeIn(name)} includes itself, in a cycle.`)
    if (around.length === MAX_NESTING)
      return plainError('limit-exceeded', `${here()}response files nest more than 8 deep.`)
    const fault = await add(progress, inner.words, inner, [...around, identity])
    if (fault) return fault
  }
  return undefined
}

/** Replaces each `@file` before `--` by that file's words. A file names others relative to its own folder. */
export async function expandResponseFiles(argv: readonly string[]): Promise<Either<ParseError, Expansion>> {
  const progress: Progress = { argv: [], files: [], offsets: [], loaded: new Map(), seen: 0, ended: false }
  const words = argv.map((text) => ({ text, start: 0, end: 0 }))
  const fault = await add(progress, words, undefined, [])
  if (fault) return left(fault)
  function placeOf(index: number): string | undefined {
    const file = progress.files[index]
    return file && placeIn(file.name, lineAt(file.text, progress.offsets[index] ?? 0))
  }
  return right({ argv: progress.argv, placeOf })
}
