// Grammars and lines too large to write out.
import { type GrammarSpec, type Line, type OptionSpec, REFUSED } from '../model.js'
import { chainLine, Dice, lineOf, linesFor, STEMS, stepFor, stepWith } from './lines.js'
import { gradle } from './tools.js'

/** A grammar with its lines. */
export interface Case {
  readonly grammar: GrammarSpec
  readonly lines: readonly Line[]
}

const KINDS = ['flag', 'string', 'flag', 'integer', 'string', 'flag', 'string', 'flag'] as const

function optionsFor(dice: Dice, count: number, shorts = ''): OptionSpec[] {
  const names = new Set<string>()
  while (names.size < count) names.add(`${dice.pick(STEMS)}${dice.pick(STEMS)}${count >= 100 ? names.size : ''}`)
  return [...names].map((long, at) => ({ long, short: shorts[at], kind: KINDS[at % KINDS.length] ?? 'flag' }))
}

/** Many commands, no two with the same options, and two lines for each. */
export function manyCommands(count: number, optionsEach: number): Case {
  const dice = new Dice()
  const grammar: GrammarSpec = {
    name: '',
    options: [
      { long: 'paginate', kind: 'flag' },
      { long: 'namespace', kind: 'string' },
    ],
    commands: optionsFor(dice, count).map(({ long }) => ({
      name: long,
      options: optionsFor(dice, optionsEach, 'aofjcq'),
      words: { middle: 'any' },
    })),
  }
  return { grammar, lines: linesFor(grammar, 2, 6, 2 * count) }
}

/** One line of this many tokens: half words, half a repeated option. With `wrong`, every token is an unknown option. */
export function manyTokens(count: number, wrong = false): Case {
  const grammar: GrammarSpec = { name: '', options: [{ long: 'include', kind: 'many' }], words: { middle: 'any' } }
  const middle = Array.from({ length: count / 2 }, (_, at) => `file${at}`)
  const include = Array.from({ length: count / 4 }, (_, at) => `dir${at}`)
  const argv = [...middle, ...include.flatMap((value) => ['--include', value])]
  const unknown = (token: string): string => `--x${token}`
  const line = wrong ? lineOf(argv.map(unknown), REFUSED) : lineOf(argv, [stepWith({ options: { include }, middle })])
  return { grammar, lines: [line] }
}

/** This many options, with a line that gives them all. */
export function manyOptions(count: number): Case {
  const dice = new Dice()
  const grammar = { name: '', options: optionsFor(dice, count) }
  const [argv, step] = stepFor(dice, grammar, count)
  return { grammar, lines: [lineOf(argv, [step])] }
}

/** This many alternatives of two options each. */
export function manyAlternatives(count: number): Case {
  const options = optionsFor(new Dice(), 2 * count)
  const alternatives = Array.from({ length: count }, (_, at) => options.slice(2 * at, 2 * at + 2))
  const grammar = { name: '', options: [], alternatives }
  return { grammar, lines: linesFor(grammar, 0, 0, 1) }
}

/** A chain of this many steps. */
export const manySteps = (count: number): Case => ({
  grammar: gradle,
  lines: [chainLine(new Dice(), gradle.commands ?? [], count)],
})
