import { loadCommands, validateTree } from './engine/whole-tree.doors.js'
import { rejectGrammar } from './errors/errors.js'
import { asGrammar, memberNode } from './grammar/modifiers.js'
import { isName, readOptionNames } from './grammar/names.js'
import type { OptionsOf } from './grammar/primary.js'
import { inheritOptions, withEnvPrefix, withShortNames } from './grammar/program.doors.js'
import type { ProgramSettings } from './grammar/program-settings.js'
import { HELP_OPTION, NO_NOTES, NOTHING, type ProgramNode } from './grammar/tree.js'
import type { AGrammar, Expected, Parsable, Program } from './grammar/types.js'

/**
 * The grammar as a whole program: the same result, plus `-h`/`--help`, `--version` when a version is set, and
 * `help [COMMAND…]` when it has commands.
 */
export function program<T>(
  name: string,
  grammar: Expected<AGrammar, T>,
  settings?: ProgramSettings & { primary?: never },
): Program<T>
/** A git-style subcommand of `primary`, as a program of its own. It inherits the primary's options, version, messages and names for the built-ins. */
export function program<T extends object, P extends object>(
  name: string,
  grammar: Expected<AGrammar, T>,
  settings: ProgramSettings & { readonly primary: Program<P> },
): Program<{ [K in keyof (T & OptionsOf<P>)]: (T & OptionsOf<P>)[K] }>
export function program(
  name: string,
  grammar: Parsable,
  { primary, ...own }: ProgramSettings & { readonly primary?: Parsable } = {},
): Program<unknown> {
  if (!isName(name)) {
    rejectGrammar("Give program() a name, such as 'git'.")
  }
  const parent = primary && programNode(primary, 'primary')
  const { version, messages, helpOption, versionOption, helpCommand } = parent?.settings ?? {}
  // A primary without a help option still asks its subcommands for help, with the usual one.
  const settings = { version, messages, helpOption: helpOption || undefined, versionOption, helpCommand, ...own }
  const builtinNames = [settings.helpOption ?? HELP_OPTION, settings.versionOption].flatMap((names) =>
    names ? readOptionNames(names).names : [],
  )
  const declared = memberNode(grammar, 'program()')
  const joined = parent ? inheritOptions(parent, declared) : declared
  const whole = settings.envPrefix === undefined ? joined : withEnvPrefix(joined, settings.envPrefix)
  const body = settings.autoShort ? withShortNames(whole, builtinNames) : whole
  const base = {
    stages: NOTHING,
    notes: NO_NOTES,
    builtins: NOTHING,
    validate: validateTree,
    validateAsync: loadCommands,
  }
  return asGrammar({ kind: 'program', ...base, name, body, settings, primary: parent?.name })
}

/** The node of an argument that should be a program. */
export function programNode(grammar: Parsable, place: string): ProgramNode {
  if (grammar?.node?.kind === 'program') return grammar.node
  return rejectGrammar(`Give ${place} a program; wrap the grammar in program(name, grammar).`)
}
