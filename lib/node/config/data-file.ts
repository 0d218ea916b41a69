// What the readers of JSON, YAML and TOML share: limits, and how they word a fault.
import { getHeapStatistics } from 'node:v8'
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { type SourceMessages, sourceMessages } from '../../../combinators/errors/messages/sources.js'
import { endSentence, quote } from '../../../combinators/errors/text.js'
import { oddSpaceIn } from '../../core/odd-spaces.js'
import { dataFailure, fileError, limitError, lineAt } from '../../system/text-file.js'

/** How faults in a file are worded. */
export interface Telling {
  readonly messages: SourceMessages
  /** Whether a message may repeat this text from the file. Where there are secrets, most text may be one. */
  mayShow(text: string): boolean
  /** Whether this key, at some level, sets a secret. */
  isSecretKey(key: string): boolean
}

/** For a file that has no secrets. */
export const OPENLY: Telling = { messages: sourceMessages, mayShow: () => true, isSecretKey: () => false }

/** The most levels of arrays and maps. The readers recurse, and so may the program that gets the data. */
export const MAX_DEPTH = 500

/**
 * A limit in proportion to Node's heap. Running out of it cannot be caught, so a file that might is refused first,
 * while a machine that has the memory still reads it.
 */
export const scaledToHeap = (per512MiB: number): number =>
  Math.max(1, Math.floor(getHeapStatistics().heap_size_limit / 2 ** 27)) * (per512MiB / 4)

/** The most values in a file. */
export const mostValues = (): number => scaledToHeap(1_000_000)

/** Whether the line starts as one of an INI, TOML or `.env` file does: `port=8080`. */
export const startsWithAssignment = (line: string): boolean => /^(?:export +)?[\w.-]+[ \t]*=/.test(line)

function pastedIn(line: string, say: SourceMessages): string | undefined {
  if (line.startsWith('```')) return say.codeFence
  return oddSpaceIn(line, say) ?? (/[\u201c-\u201e]/.test(line) ? say.typographicQuotes : undefined)
}

/** A file's text, and the ways to stop reading it. */
export class DataFile {
  readonly say: SourceMessages
  #fault: ParseError | undefined

  constructor(
    readonly name: string,
    readonly text: string,
    readonly telling: Telling,
  ) {
    this.say = telling.messages
  }

  /** What `read` gives, or else the fault at which it stopped. */
  attempt<T>(read: () => T): Either<ParseError, T> {
    try {
      return right(read())
    } catch (thrown) {
      const reason = dataFailure(thrown, this.say)
      const isSafe = reason === this.say.nestedTooDeeply || this.telling.mayShow(reason)
      return left(this.#fault ?? fileError(this.name, undefined, isSafe ? reason : this.say.unreadable, this.say))
    }
  }

  /** Stops at a fault at this offset. */
  refuse(offset: number, reason: string): never {
    return this.#stop(fileError(this.name, lineAt(this.text, offset), reason, this.say))
  }

  /** Stops at a fault in the syntax, naming what pasting may have left on its line. */
  refuseSyntax(line: number, reason: string): never {
    const note = pastedIn(this.text.split('\n', line)[line - 1] ?? '', this.say)
    return this.#stop(fileError(this.name, line, note ? `${endSentence(reason)} ${note}` : reason, this.say))
  }

  refuseRepeatedKey(offset: number, key: string): never {
    return this.refuse(offset, this.say.repeatedKey(this.shown(key)))
  }

  refuseSize(reason: string): never {
    return this.#stop(limitError(this.name, reason, this.say))
  }

  /** The text in quotes, or a mask. */
  shown(text: string): string {
    return quote(this.telling.mayShow(text) ? text : '***')
  }

  #stop(fault: ParseError): never {
    this.#fault = fault
    throw new Error('The file is refused.')
  }
}
