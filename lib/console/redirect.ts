// The files after `<`, `>`, `2>` and their like.
import { existsSync, writeFileSync } from 'node:fs'
import { devNull } from 'node:os'
import { dirname, resolve, sep } from 'node:path'
import { CliError } from '../system/cli-error.js'
import { expandHome } from '../system/home.js'
import { causeOf, placeIn, readTextFile } from '../system/text-file.js'
import type { Sink } from './capture.js'
import type { Basics } from './mode.js'

/** A file that a line names. */
export interface NamedFile {
  readonly name: string
  /** What messages call it, which is not its name if that may be part of a secret. */
  readonly shownAs: string
}

/** The text of the file. */
export async function readInput({ name, shownAs }: NamedFile, { io, texts }: Basics): Promise<string> {
  const text = await readTextFile(expandHome(name, io.env), texts.sources, shownAs)
  if (text._tag === 'Left') throw new CliError(text.left.message)
  return text.right
}

/** The file's full path. The names that Windows and Unix have for no file both work on Windows. */
const pathOf = (name: string): string =>
  process.platform === 'win32' && /^(?:nul|\/dev\/null)$/i.test(name) ? devNull : resolve(name)

/** The files that one pipeline writes. A file that is named twice is started once. */
export class FileSinks {
  readonly #byPath = new Map<string, Sink>()

  constructor(readonly basics: Basics) {}

  /** It leaves the file alone until the first write, so a command that fails destroys nothing. */
  sinkFor({ name, shownAs }: NamedFile, appends: boolean): Sink {
    const { console, sources } = this.basics.texts
    const path = pathOf(expandHome(name, this.basics.io.env))
    const failure = (cause: string): string => console.cannotWrite(placeIn(shownAs), cause)
    // Found out now, before the command has done its work.
    const folder = name.endsWith('/') || name.endsWith(sep) ? path : dirname(path)
    if (path !== devNull && !existsSync(folder)) throw new CliError(failure(console.noSuchFolder))
    let flag = appends ? 'a' : 'w'
    const write: Sink = (chunk) => {
      try {
        writeFileSync(path, chunk, { flag })
      } catch (cause) {
        throw new CliError(failure(causeOf(cause, sources)), { cause })
      }
      flag = 'a'
    }
    const sink = this.#byPath.get(path) ?? write
    this.#byPath.set(path, sink)
    return sink
  }
}
