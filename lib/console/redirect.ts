// The files after `<`, `>` and `>>`.
import { existsSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { CliError } from '../system/cli-error.js'
import { expandHome } from '../system/home.js'
import { causeOf, placeIn, readTextFile } from '../system/text-file.js'
import type { Basics } from './mode.js'
import { type Printer, printerOn } from './printer.js'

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

/** A printer on the file. It leaves the file alone until its first `write`, so a command that fails destroys nothing. */
export function printerInto({ name, shownAs }: NamedFile, appends: boolean, basics: Basics): Printer {
  const { console, sources } = basics.texts
  const file = expandHome(name, basics.io.env)
  const failure = (cause: string): string => console.cannotWrite(placeIn(shownAs), cause)
  // Found out now, before the command has done its work.
  if (!existsSync(dirname(file))) throw new CliError(failure(console.noSuchFolder))
  let flag = appends ? 'a' : 'w'
  function write(text: string): void {
    try {
      writeFileSync(file, text, { flag })
    } catch (cause) {
      throw new CliError(failure(causeOf(cause, sources)), { cause })
    }
    flag = 'a'
  }
  return printerOn({ write }, basics, () => false)
}
