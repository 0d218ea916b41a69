// Collects what is to be said about a job file, each remark with its line.
import { suggest } from '../../../combinators/errors/suggest.js'
import { endSentence, enumerate, quote } from '../../../combinators/errors/text.js'
import type { Yaml } from '../../node/config/yaml-file.js'
import { lineAt, placeIn } from '../../system/text-file.js'

/** A value of the file. An offset is one into that value's text. */
export interface Place {
  at(key: string): Place
  /** The value as the file has it, if it is a single one. */
  source(): string
  /** What stands on the line before and after a single value. */
  restOfLine(): { readonly before: string; readonly after: string }
  refuse(reason: string, offset?: number): void
  /** Only for text that is passed on as written. */
  warn(reason: string, offset?: number): void
}

/** The whole file as a place, and the remarks so far, in the order of their lines. */
export interface Review {
  readonly root: Place
  faults(): string[]
  warnings(): string[]
}

type Remarks = [line: number, reason: string][]

const MOST_REMARKS = 21
/** How far to look around a value. A whole file may be one line. */
const NEARBY = 200

/** The end of a message that proposes the names near a mistyped one. */
export function hint(typed: string, names: Iterable<string>): string {
  const near = suggest(typed, [...names])
  return near.length > 0 ? `; did you mean ${enumerate(near.map(quote), 'or')}?` : ''
}

/** Starts a review of a file. In a strict one, what would be a warning is a fault. */
export function reviewOf(file: string, text: string, yaml: Yaml, isStrict: boolean): Review {
  const [faults, warnings]: [Remarks, Remarks] = [[], []]
  function lineFor(keys: readonly string[], offset: number | undefined): number {
    const source = offset === undefined ? undefined : yaml.sourceOf(keys)
    if (!source || offset === undefined) return yaml.lineOf(keys)
    if (source.text[0] !== '|') return source.line + (source.text[0] === '>' ? 1 : 0)
    // Only a literal block keeps its lines: they are those after its header, less their indentation.
    const block = source.text.slice(source.text.indexOf('\n') + 1)
    const indent = /^ *(?=[^ \n])/m.exec(block)?.[0].length ?? 0
    return source.line + lineAt(block.replace(new RegExp(`^ {1,${indent || 1}}`, 'gm'), ''), offset)
  }
  function restOfLine(keys: readonly string[]): { before: string; after: string } {
    const source = yaml.sourceOf(keys)
    if (!source) return { before: '', after: '' }
    const [start, end] = [source.start, source.start + source.text.length]
    return {
      before: text.slice(Math.max(0, start - NEARBY), start).replace(/^.*\n/s, ''),
      after: text.slice(end, end + NEARBY).replace(/\n.*/s, ''),
    }
  }
  function placeAt(keys: readonly string[]): Place {
    const addTo = (remarks: Remarks) => (reason: string, offset?: number) => {
      if (remarks.length < MOST_REMARKS) remarks.push([lineFor(keys, offset), reason])
    }
    return {
      at: (key) => placeAt([...keys, key]),
      source: () => yaml.sourceOf(keys)?.text ?? '',
      restOfLine: () => restOfLine(keys),
      refuse: addTo(faults),
      warn: addTo(isStrict ? faults : warnings),
    }
  }
  const linesOf = (remarks: Remarks): string[] => [
    ...new Set(
      remarks
        .sort(([one], [other]) => one - other)
        .map(([line, reason]) => `${placeIn(file, line)}: ${endSentence(reason)}`),
    ),
  ]
  return { root: placeAt([]), faults: () => linesOf(faults), warnings: () => linesOf(warnings) }
}
