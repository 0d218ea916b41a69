import { counter, flag, type Grammar, lazy, object, oneOf, option, parse, positional, sequence, string } from 'argweave'
import { type Parser, REFUSED } from '../model.js'
import type { Expression } from '../workloads/ordered.js'

/** A parser whose result needs no translating. */
export const parserFor = (grammar: Grammar<unknown>): Parser => ({
  parse: (argv) => parse(grammar, argv),
  meaning: ({ right = REFUSED }: { right?: unknown }) => right,
})

export function ffmpeg(): Parser {
  const settings = object({ seek: option('-ss', string()).optional(), codec: option('-c', string()).optional() })
  const input = sequence(settings, option('-i', string())).map(([{ seek, codec }, file]) => ({ seek, codec, file }))
  return parserFor(object({ overwrite: flag('-y'), inputs: input.some(), output: positional('output', string()) }))
}

export function find(): Parser {
  const test: Grammar<Expression> = oneOf(
    option('-name', string()).map((value) => ({ test: 'name' as const, value })),
    option('-type', string()).map((value) => ({ test: 'type' as const, value })),
    sequence(
      '!',
      lazy(() => test),
    ).map((not) => ({ not })),
    sequence(
      '(',
      lazy(() => expression),
      ')',
    ),
  )
  const all = test.some().map((all) => ({ all }))
  const expression = sequence(all, sequence('-o', all).many()).map(([first, others]) => ({ any: [first, ...others] }))
  return parserFor(object({ paths: positional('path', string()).many(), expression }))
}

const [sources, target] = [positional('source', string()).some(), positional('target', string())]

/** The repetition takes every word at first, and has to give the last one back. */
export const mv = (): Parser => parserFor(sequence(sources, target))

/** The same, and then a word that must end the line. */
export const mvWithEnd = (): Parser => parserFor(sequence(sources, target, ';'))

const words = positional('word', string()).many()
const repeated = (name: string): Grammar<string[]> => option(name, string()).many()

/** Grammars that take the same lines, token for token, but lose their order. */
export const UNORDERED = {
  rsync: object({
    archive: flag('-a, --archive'),
    verbose: flag('-v, --verbose'),
    compress: flag('-z, --compress'),
    dryRun: flag('-n, --dry-run'),
    delete: flag('--delete'),
    include: repeated('--include'),
    exclude: repeated('--exclude'),
    sources,
    target,
  }),
  ffmpeg: object({
    overwrite: flag('-y'),
    seek: repeated('-ss'),
    codec: repeated('-c'),
    inputs: repeated('-i'),
    output: positional('output', string()),
  }),
  mv: object({ sources, target }),
  find: object({ name: repeated('-name'), type: repeated('-type'), or: counter('-o'), words }),
}
