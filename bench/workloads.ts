// Seeded grammars and lines. No two grammars or commands have the same option names, so none shares a result shape.
import { type Feature, type GrammarSpec, type Line, type OptionSpec, REFUSED, type Step } from './model.js'

/** A grammar with its lines. */
export interface Case {
  readonly grammar: GrammarSpec
  readonly lines: readonly Line[]
}

/** Something to measure. */
export interface Workload {
  readonly title: string
  readonly needs?: Feature
  cases(): Case[]
  /** Shorter lines by their length, tried first, so that a peer which would take minutes is not waited for. */
  trials?(): [string, Case[]][]
}

const STEMS =
  'add auto base cache color depth dry file force head host key level limit log mode name out path port quiet raw root size sort tag time user verify watch'.split(
    ' ',
  )
const KINDS = ['flag', 'string', 'flag', 'integer', 'string', 'flag', 'string', 'flag'] as const

function randomFrom(seed: number): (below: number) => number {
  let state = seed
  return (below) => {
    state = (state * 48_271) % 2_147_483_647
    return state % below
  }
}

type Random = ReturnType<typeof randomFrom>

function optionsFor(random: Random, count: number, shorts: string): OptionSpec[] {
  const names = new Set<string>()
  while (names.size < count)
    names.add(`${STEMS[random(STEMS.length)]}${STEMS[random(STEMS.length)]}${count > 100 ? names.size : ''}`)
  return [...names].map((long, at) => ({
    long,
    kind: KINDS[at % KINDS.length] ?? 'flag',
    ...(shorts[at] && { short: shorts[at] }),
  }))
}

/** Exactly `length` tokens: one or two words, then distinct options in every spelling that all peers read. */
function stepFor(random: Random, command: string, specs: readonly OptionSpec[], length: number): [string[], Step] {
  const words = Array.from({ length: 1 + random(2) }, () => `src/${STEMS[random(STEMS.length)]}.ts`)
  const argv = [...words]
  const options: Record<string, unknown> = {}
  const unused = [...specs]
  while (argv.length < length) {
    const [spec] = unused.splice(random(unused.length), 1)
    if (!spec) return stepFor(random, command, specs, length)
    const { long, short, kind } = spec
    const name = short && random(2) ? `-${short}` : `--${long}`
    const value =
      kind === 'flag' ? true : kind === 'integer' ? 1 + random(9000) : `${STEMS[random(STEMS.length)]}-${random(99)}`
    options[long] = value
    if (kind === 'flag') argv.push(name)
    else if (argv.length === length - 1 || random(4) === 0) argv.push(`--${long}=${value}`)
    else argv.push(name, String(value))
  }
  return [argv, { command, options, words }]
}

// Fresh, flat strings, as a process gets them.
const lineOf = (argv: string[], meaning: Line['meaning']): Line => ({ argv: JSON.parse(JSON.stringify(argv)), meaning })

function small(grammars: number, spoil?: (argv: string[]) => string[]): Case[] {
  const random = randomFrom(1)
  return Array.from({ length: grammars }, () => {
    const options = optionsFor(random, 8, 'vofjcq')
    const lines = Array.from({ length: 400 / grammars }, () => {
      const [argv, step] = stepFor(random, '', options, 10)
      return spoil ? lineOf(spoil(argv), REFUSED) : lineOf(argv, [step])
    })
    return { grammar: { options, commands: [], strict: !!spoil }, lines }
  })
}

function misspelt(argv: string[]): string[] {
  const at = argv.findLastIndex((token) => token.startsWith('--'))
  return argv.with(at, `--z${argv.at(at)?.slice(3)}`)
}

function git(): Case[] {
  const random = randomFrom(2)
  const options: OptionSpec[] = [
    { long: 'pager', kind: 'flag' },
    { long: 'config', kind: 'string' },
  ]
  const commands = optionsFor(random, 150, '').map(({ long }) => ({
    name: long,
    options: optionsFor(random, 30, 'vofjcq'),
  }))
  const lines = [...commands, ...commands].map(({ name, options: specs }) => {
    const [argv, step] = stepFor(random, name, specs, 9)
    return lineOf([name, ...argv], [{ command: '', options: {}, words: [] }, step])
  })
  return [{ grammar: { options, commands }, lines }]
}

/** Grammars of six chained commands, with lines in which all steps but the last borrow. */
export function chains(grammars: number, lineCount: number, steps: number): Case[] {
  const random = randomFrom(3)
  return Array.from({ length: grammars }, () => {
    const shared = optionsFor(random, 8, 'vofjcq')
    const commands = ['clean', 'build', 'test', 'pack', 'sign', 'ship'].map((name) => ({ name, options: shared }))
    const lines = Array.from({ length: lineCount }, () => {
      const names = Array.from({ length: steps }, () => commands[random(commands.length)]?.name ?? '')
      const [argv, step] = stepFor(random, '', shared, 7)
      return lineOf(
        [...names, ...argv],
        [{ command: '', options: {}, words: [] }, ...names.map((command) => ({ ...step, command }))],
      )
    })
    return { grammar: { options: [], commands, chained: true }, lines }
  })
}

/** One line of this many tokens: half words, half a repeated option. With `wrong`, every token is an unknown option. */
export function long(tokens: number, wrong = false): Case[] {
  const grammar: GrammarSpec = { options: [{ long: 'include', kind: 'many' }], commands: [] }
  const words = Array.from({ length: tokens / 2 }, (_, at) => `file${at}`)
  const include = Array.from({ length: tokens / 4 }, (_, at) => `dir${at}`)
  const argv = [...words, ...include.flatMap((value) => ['--include', value])]
  const line = wrong
    ? lineOf(
        argv.map((token) => `--x${token}`),
        REFUSED,
      )
    : lineOf(argv, [{ command: '', options: { include }, words }])
  return [{ grammar, lines: [line] }]
}

/** One grammar of this many options, with a line of as many tokens. */
export function wide(count: number): Case[] {
  const random = randomFrom(4)
  const options = optionsFor(random, count, '')
  const [argv, step] = stepFor(random, '', options, count)
  return [{ grammar: { options, commands: [] }, lines: [lineOf(argv, [step])] }]
}

/** The workloads by name. */
export const WORKLOADS = {
  small: { title: '10 tokens, 20 grammars', cases: () => small(20) },
  single: { title: '10 tokens, one grammar', cases: () => small(1) },
  git: { title: 'Git-sized grammar', needs: 'commands', cases: git },
  chain: { title: 'A chain with sharing', needs: 'sharing', cases: () => chains(20, 20, 3) },
  mistake: { title: 'A line with a mistake', needs: 'refusing', cases: () => small(20, misspelt) },
  long: {
    title: '100,000 tokens',
    cases: () => long(100_000),
    trials: () => [2000, 8000, 32_000].map((size) => [size.toLocaleString('en'), long(size)]),
  },
} satisfies Record<string, Workload>

/** The name of a workload. */
export type WorkloadName = keyof typeof WORKLOADS
