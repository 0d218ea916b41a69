// Writes seeded lines for a grammar, each with what it means. It uses only spellings that all the peers read.
import { type CommandSpec, type GrammarSpec, type Line, type OptionSpec, REFUSED, type Step } from '../model.js'
import { ENVIRONMENT } from './tools.js'

/** Words from which names and values are made. */
export const STEMS =
  'add auto base cache color depth dry file force head host key level limit log mode name out path port quiet raw root size sort tag time user verify watch'.split(
    ' ',
  )

/** Choices that are the same in every run. */
export class Dice {
  #state = 20_240_229

  /** A whole number from `least` to `most`. */
  between(least: number, most: number): number {
    this.#state = (this.#state * 48_271) % 2_147_483_647
    return least + (this.#state % (most - least + 1))
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)] as T
  }

  /** At most this many different items, in any order. */
  draw<T>(items: readonly T[], count: number): T[] {
    const unused = [...items]
    return items.slice(0, count).flatMap(() => unused.splice(this.between(0, unused.length - 1), 1))
  }

  file(): string {
    return `src/${this.pick(STEMS)}.ts`
  }
}

/** A line with fresh, flat strings, as a process gets them. */
export const lineOf = (argv: string[], meaning: unknown): Line => ({ argv: JSON.parse(JSON.stringify(argv)), meaning })

/** A step that was given nothing but this. */
export const stepWith = (given: Partial<Step>): Step => ({
  command: '',
  options: {},
  rules: [],
  first: undefined,
  middle: [],
  last: undefined,
  ...given,
})

function valueFor(dice: Dice, { kind, choices }: OptionSpec): string | number {
  if (choices) return dice.pick(choices)
  return kind === 'integer' ? dice.between(1, 9000) : `${dice.pick(STEMS)}-${dice.between(1, 99)}`
}

/** A repeated option keeps to one name, since mri loses values that come under two. */
function spell(dice: Dice, { long, short }: OptionSpec, values: readonly (string | number)[]): string[] {
  if (short && dice.between(0, 1)) return values.flatMap((value) => [`-${short}`, String(value)])
  return values.flatMap((value) => (dice.between(0, 2) ? [`--${long}`, String(value)] : [`--${long}=${value}`]))
}

/** On two lines in three, the flags that have short names make one cluster. */
function spellFlags(dice: Dice, flags: readonly OptionSpec[]): string[] {
  const clustered = dice.between(0, 2) ? flags.filter(({ short }) => short) : []
  const others = flags.filter((spec) => !clustered.includes(spec)).map(({ long }) => `--${long}`)
  return clustered.length > 0 ? [`-${clustered.map(({ short }) => short).join('')}`, ...others] : others
}

function fallbacksOf(specs: readonly OptionSpec[]): Record<string, unknown> {
  const entries = specs.map(({ long, kind, env = '', fallback }) => {
    const value = ENVIRONMENT[env] ?? fallback
    return [long, value !== undefined && kind === 'integer' ? Number(value) : value]
  })
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
}

/** One command's tokens, with this many of its options. */
export function stepFor(dice: Dice, spec: CommandSpec, count: number): [string[], Step] {
  const alternative = spec.alternatives ? dice.pick(spec.alternatives) : []
  const given = [...alternative.slice(0, dice.between(1, 2)), ...dice.draw(spec.options, count)]
  const options = fallbacksOf(spec.options)
  const flags = given.filter(({ kind }) => kind === 'flag')
  const argv = spellFlags(dice, flags)
  for (const { long } of flags) options[long] = true
  for (const option of given.filter(({ kind }) => kind !== 'flag')) {
    const values = Array.from({ length: option.kind === 'many' ? dice.between(1, 3) : 1 }, () => valueFor(dice, option))
    options[option.long] = option.kind === 'many' ? values : values[0]
    argv.push(...spell(dice, option, values))
  }
  const rules = Array.from({ length: spec.rules ? dice.between(2, 6) : 0 }, (): [string, string] => {
    const [rule, value] = [dice.pick(spec.rules ?? []), `*.${dice.pick(STEMS)}`]
    argv.push(...spell(dice, rule, [value]))
    return [rule.long, value]
  })
  const { words = {} } = spec
  const first = words.first ? dice.file() : undefined
  const middle = Array.from({ length: words.middle ? dice.between(1, 3) : 0 }, () => dice.file())
  const last = words.last ? dice.file() : undefined
  argv.push(...[first, ...middle, last].filter((word) => word !== undefined))
  return [argv, { command: spec.name, options, rules, first, middle, last }]
}

/** Steps in a row, of which all but the last borrow. */
export function chainLine(dice: Dice, commands: readonly CommandSpec[], steps: number): Line {
  const chosen = Array.from({ length: steps }, () => dice.pick(commands))
  const [argv, step] = stepFor(dice, dice.pick(commands), dice.between(2, 4))
  const names = chosen.map(({ name }) => name)
  return lineOf([...names, ...argv], [stepWith({}), ...names.map((command) => ({ ...step, command }))])
}

/** Lines that each give from `least` to `most` options, and that take the commands in turn. */
export function linesFor(grammar: GrammarSpec, least: number, most: number, length = 120): Line[] {
  const dice = new Dice()
  const { commands = [] } = grammar
  return Array.from({ length }, (_, turn) => {
    if (grammar.chained) return chainLine(dice, commands, 3)
    const command = commands[turn % commands.length]
    const [argv, step] = stepFor(dice, command ?? grammar, dice.between(least, most))
    if (!command) return lineOf(argv, [step])
    const [before, root] = stepFor(dice, grammar, dice.between(0, 3) === 0 ? 1 : 0)
    return lineOf([...before, command.name, ...argv], [root, step])
  })
}

/** Those of the lines that have a long option, with a letter of the last one wrong. */
export function misspelt(lines: readonly Line[]): Line[] {
  return lines.flatMap(({ argv }) => {
    const at = argv.findLastIndex((token) => token.startsWith('--'))
    return at < 0 ? [] : lineOf(argv.with(at, `--z${argv.at(at)?.slice(3)}`), REFUSED)
  })
}
