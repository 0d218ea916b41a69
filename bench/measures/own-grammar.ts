// A user's own grammar and lines.
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { type Grammar, isLeft, parse, splitLine } from 'argweave'
import { CliError } from 'argweave/node'
import type { Figure } from '../figures.js'
import { timeAll, weigh } from './sampling.js'

const SMALLEST_BATCH = 200

function linesIn(file: string): string[][] {
  const bytes = readFileSync(file)
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8'
  const lines = new TextDecoder(encoding).decode(bytes).split(/\r\n?|\n/)
  return lines.flatMap((line, at) => {
    const words = splitLine(line)
    if (isLeft(words)) throw new CliError(`${file}, line ${at + 1}: ${words.left.message}`)
    return words.right.length > 0 ? [words.right] : []
  })
}

/** Times the module's default export on the file's lines, and says how many of them it refuses. */
export async function measureOwn(module: string, file: string, milliseconds: number): Promise<Figure[]> {
  const grammar: Grammar<unknown> | undefined = (await import(pathToFileURL(module).href)).default
  if (typeof grammar?.describe !== 'function')
    throw new CliError(`${module} must have a grammar as its default export.`)
  const lines = linesIn(file)
  if (lines.length === 0) throw new CliError(`${file} has no lines.`)
  const calls = Array.from({ length: Math.ceil(SMALLEST_BATCH / lines.length) }, () => lines).flat()
  const batch = { count: calls.length, run: () => calls.findLast((argv) => !parse(grammar, argv)) }
  const refused = lines.filter((argv) => isLeft(parse(grammar, argv))).length
  const row = { workload: 'your lines', peer: 'argweave', note: `${refused} of ${lines.length} lines refused` }
  return [
    { ...row, measure: 'warm', unit: 'ns', ...timeAll([batch], milliseconds)[0] },
    { ...row, measure: 'bytes', unit: 'B', ...weigh(batch) },
  ]
}
