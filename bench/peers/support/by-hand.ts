// The few lines that a peer's user writes where the library has no such feature. They are timed with the peer, so each
// is chosen once for a grammar, and one that the grammar does not need costs nothing.
import { type CommandSpec, type GrammarSpec, type OptionSpec, optionsOf, REFUSED } from '../../model.js'

/** A library's own record of options. */
export type Options = Record<string, unknown>

/** What one command received, with its options still in the library's own form. */
export interface Received {
  readonly spec: CommandSpec
  readonly options: Options
  readonly rules?: [string, string][] | undefined
  readonly first: string | undefined
  readonly middle: string[]
  readonly last: string | undefined
}

/** Reads the tokens of one command. */
export type Reader = (argv: string[]) => Received | typeof REFUSED

/** The key under which a library files an option. */
export type KeyOf = (option: OptionSpec) => string

/** What a library may do by itself. */
export type Skill = 'integers' | 'choices' | 'defaults' | 'environment' | 'alternatives'

/** Looks over the options, or fills some in. It gives false to refuse the line. */
type Chore = (options: Options) => boolean

function choresFor(option: OptionSpec, key: string, skills: readonly Skill[]): Chore[] {
  const { kind, choices, env, fallback } = option
  const chores: Chore[] = []
  const readsVariable = env !== undefined && !skills.includes('environment')
  if (readsVariable || (fallback !== undefined && !skills.includes('defaults'))) {
    chores.push((options) => {
      options[key] ??= (env && process.env[env]) ?? fallback
      return true
    })
  }
  if (kind === 'integer' && (readsVariable || !skills.includes('integers'))) {
    chores.push((options) => {
      if (options[key] !== undefined) options[key] = Number(options[key])
      return true
    })
  }
  if (choices && !skills.includes('choices')) {
    chores.push((options) => options[key] === undefined || choices.includes(options[key] as string))
  }
  return chores
}

function exactlyOneOf(groups: readonly string[][]): Chore {
  return (options) => {
    let used: string[] | undefined
    for (const keys of groups) {
      if (!keys.some((key) => options[key])) continue
      if (used) return false
      used = keys
    }
    return options[used?.[0] ?? ''] !== undefined
  }
}

/** Does what the library left undone to one command's options, and counts and deals its words. */
export function finisher(
  spec: CommandSpec,
  keyOf: KeyOf,
  skills: readonly Skill[],
): (options: Options, words: string[], rules?: Received['rules']) => Received | typeof REFUSED {
  const chores = optionsOf(spec).flatMap((option) => choresFor(option, keyOf(option), skills))
  if (spec.alternatives && !skills.includes('alternatives')) {
    chores.push(exactlyOneOf(spec.alternatives.map((group) => group.map(keyOf))))
  }
  const { first = false, middle, last = false } = spec.words ?? {}
  const fewest = Number(first) + Number(middle === 'some') + Number(last)
  return (options, words, rules) => {
    for (const chore of chores) if (!chore(options)) return REFUSED
    if (middle ? words.length < fewest : words.length !== fewest) return REFUSED
    return {
      spec,
      options,
      rules,
      first: first ? words.shift() : undefined,
      last: last ? words.pop() : undefined,
      middle: words,
    }
  }
}

/** Cuts the line at its commands' names, and reads each piece by itself. A command is set up when it is first used. */
export function withCommands(
  grammar: GrammarSpec,
  readerFor: (spec: CommandSpec) => Reader,
): (argv: string[]) => Received | Received[] | typeof REFUSED {
  const readRoot = readerFor(grammar)
  if (!grammar.commands) return readRoot
  const commands = new Map(grammar.commands.map((spec) => [spec.name, { spec, read: undefined as Reader | undefined }]))
  const nothing: Received = { spec: grammar, options: {}, first: undefined, middle: [], last: undefined }
  return (argv) => {
    const steps: Received[] = []
    const start = argv.findIndex((token) => commands.has(token))
    if (start < 0) return REFUSED
    // From the right, so that a step with no tokens can take what the next one was given.
    for (let at = grammar.chained ? argv.length - 1 : start, end = argv.length; at >= start; at--) {
      const command = commands.get(argv[at] ?? '')
      if (!command) continue
      const next = steps.at(-1)
      command.read ??= readerFor(command.spec)
      const step = next && at + 1 === end ? { ...next, spec: command.spec } : command.read(argv.slice(at + 1, end))
      if (step === REFUSED) return REFUSED
      steps.push(step)
      end = at
    }
    const root = start > 0 ? readRoot(argv.slice(0, start)) : nothing
    if (root === REFUSED) return REFUSED
    steps.push(root)
    return steps.reverse()
  }
}
