import { commandNode } from './command.js'
import type { Compiler } from './engine/compiler.js'
import type { Part, Scope, TokenParser } from './engine/model.js'
import { abbreviated } from './engine/scan/abbreviations.js'
import { declareHelpCommand, declareRequest } from './engine/scan/requests.js'
import { inDefaultCommand } from './engine/scan/tokens.js'
import { compilePart, nextAlternative } from './engine/scope.js'
import { loadCommands, validateTree } from './engine/whole-tree.js'
import { rejectGrammar } from './errors/errors.js'
import { withShortNames } from './grammar/auto-short.js'
import { withEnvPrefix } from './grammar/env-prefix.js'
import { asGrammar, memberNode } from './grammar/modifiers.js'
import { isName, readOptionNames } from './grammar/names.js'
import { alt } from './grammar/parsimmon.js'
import { inheritOptions, type OptionsOf } from './grammar/primary.js'
import type { ProgramSettings } from './grammar/program-settings.js'
import { errorMessagesOf, HELP_OPTION, NO_NOTES, NOTHING, type OptionNode, type ProgramNode } from './grammar/tree.js'
import type { AGrammar, Expected, Parsable, Program } from './grammar/types.js'
import { objectNode } from './object.js'
import { optionNode } from './option.js'
import { boolean } from './values/boolean.js'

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
  const whole = withEnvPrefix(parent ? inheritOptions(parent, declared) : declared, settings.envPrefix)
  const body = settings.autoShort ? withShortNames(whole, builtinNames) : whole
  const base = { stages: NOTHING, notes: NO_NOTES, combinator, builtins: NOTHING }
  return asGrammar({ kind: 'program', ...base, name, body, settings, primary: parent?.name })
}

/** The node of an argument that should be a program. */
export function programNode(grammar: Parsable, place: string): ProgramNode {
  if (grammar?.node?.kind === 'program') return grammar.node
  return rejectGrammar(`Give ${place} a program; wrap the grammar in program(name, grammar).`)
}

const rejectNesting = (): never => rejectGrammar('A program stands alone; repeat or nest its grammar instead.')

const combinator: Compiler<ProgramNode> = {
  compile,
  compileInOrder: rejectNesting,
  repeated: rejectNesting,
  validate: validateTree,
  validateAsync: loadCommands,
}

function compile(node: ProgramNode, scope: Scope): Part {
  const body = compilePart(node.body, scope, undefined)
  // A built-in command is an alternative to the grammar's own, so each closes the others. Options come last for that.
  const builtins = node.builtins
    .toSorted((one, other) => Number(one.kind !== 'command') - Number(other.kind !== 'command'))
    .map((builtin) =>
      compilePart(builtin, scope, builtin.kind === 'command' ? nextAlternative(scope, 0, undefined) : undefined),
    )
  const { helpOption = HELP_OPTION, versionOption = '--version', helpCommand = 'help', version } = node.settings
  const messages = errorMessagesOf(node)
  if (helpOption) declareRequest(scope, 'help', requestNode(helpOption, messages.helpOptionSummary))
  if (versionOption && version !== undefined)
    declareRequest(scope, 'version', requestNode(versionOption, messages.versionOptionSummary))
  const fallbacks: TokenParser[] = []
  if (helpCommand && scope.commands.size > 0 && !scope.commands.has(helpCommand) && !scope.literals.has(helpCommand)) {
    const help = { ...commandNode(helpCommand, objectNode({})), notes: { summary: messages.helpCommandSummary } }
    fallbacks.push(declareHelpCommand(scope, help))
  }
  if (node.settings.abbreviate) fallbacks.push(abbreviated(), inDefaultCommand(abbreviated()))
  if (fallbacks.length > 0) scope.fallback = alt(...fallbacks)
  const { start, end, read, words, wordsAfterDashes } = body
  return { node, start, end, read, words, wordsAfterDashes, members: [body, ...builtins], leaf: undefined }
}

const requestNode = (names: string, summary: string): OptionNode => ({
  ...optionNode(names, 'flag', boolean(), true),
  notes: { summary },
})
