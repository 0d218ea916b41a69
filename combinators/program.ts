import { commandNode } from './command.js'
import type { CommandEntry, Compiler, OptionEntry, Part, Reading, Scope, TokenParser } from './engine/model.js'
import { optionEntry } from './engine/options.js'
import { abbreviated } from './engine/scan/abbreviations.js'
import { isDashed } from './engine/scan/lookup.js'
import { occurrenceOf, reportBroken } from './engine/scan/occurrences.js'
import { awaitsCommand, reportUnknownWord } from './engine/scan/stray-tokens.js'
import { anyToken, inDefaultCommand } from './engine/scan/tokens.js'
import { addChoice, compilePart } from './engine/scope.js'
import { loadCommands, validateTree } from './engine/whole-tree.js'
import { rejectGrammar } from './errors/errors.js'
import { withShortNames } from './grammar/auto-short.js'
import { asGrammar, memberNode } from './grammar/modifiers.js'
import { isName } from './grammar/names.js'
import { alt, continueAt, declineAt, type Reply, rawParser } from './grammar/parsimmon.js'
import { inheritOptions, type OptionsOf } from './grammar/primary.js'
import type { ProgramSettings } from './grammar/program-settings.js'
import { errorMessagesOf, NO_NOTES, NOTHING, type ProgramNode } from './grammar/tree.js'
import type { Parsable, Program } from './grammar/types.js'
import { objectNode } from './object.js'
import { optionNode } from './option.js'
import { boolean } from './values/boolean.js'

/**
 * The grammar as a whole program: the same result, plus `-h`/`--help`, `--version` when a version is set, and
 * `help [COMMAND…]` when it has commands.
 */
export function program<T>(
  name: string,
  grammar: Parsable<T>,
  settings?: ProgramSettings & { primary?: never },
): Program<T>
/** A git-style subcommand of `primary`, as a program of its own. It inherits the primary's options and version. */
export function program<T extends object, P extends object>(
  name: string,
  grammar: Parsable<T>,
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
  const settings = { version: parent?.settings.version, ...own }
  const declared = memberNode(grammar, 'program()')
  const whole = parent ? inheritOptions(parent, declared) : declared
  const body = settings.autoShort ? withShortNames(whole, ['-h']) : whole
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
  // A built-in command is an alternative to the grammar's own, so each closes the others.
  const choice = addChoice(scope)
  const body = compilePart(node.body, scope, [choice, 0])
  const builtins = node.builtins.map((builtin, at) =>
    compilePart(builtin, scope, builtin.kind === 'command' ? [choice, at + 1] : NOTHING),
  )
  const messages = errorMessagesOf(node)
  declareRequest(scope, 'help', '-h, --help', messages.helpOptionSummary)
  if (node.settings.version !== undefined) declareRequest(scope, 'version', '--version', messages.versionOptionSummary)
  const fallbacks: TokenParser[] = []
  if (scope.commands.size > 0 && !scope.commands.has('help') && !scope.literals.has('help')) {
    const help = { ...commandNode('help', objectNode({})), notes: { summary: messages.helpCommandSummary } }
    const parser = rawParser(helpCommand)
    scope.commands.set('help', { node: help, home: scope, slots: [], chained: false, parser, scope: undefined })
    fallbacks.push(rawParser(helpInsideCommand))
  }
  if (node.settings.abbreviate) fallbacks.push(abbreviated(), inDefaultCommand(abbreviated()))
  if (fallbacks.length > 0) scope.fallback = alt(...fallbacks)
  const { start, end, read, words, wordsAfterDashes } = body
  return { node, start, end, read, words, wordsAfterDashes, members: [body, ...builtins], leaf: undefined }
}

function request(reading: Reading, kind: 'help' | 'version', index: number): void {
  if (reading.request?.kind === 'help' || reading.request?.kind === kind) return
  reading.request = { kind, frame: reading.frame, index }
}

/** Adds a built-in option under those of its names that the grammar leaves free. */
function declareRequest(scope: Scope, kind: 'help' | 'version', names: string, summary: string): void {
  const node = { ...optionNode(names, 'flag', boolean(), true), notes: { summary } }
  const take: OptionEntry['take'] = (reading, entry, index, attached) => {
    if (attached === undefined) request(reading, kind, index)
    else reportBroken(reading, entry, occurrenceOf(reading, entry, index, attached))
    return index + 1
  }
  for (const name of node.names.filter((free) => !scope.literals.has(free))) {
    const entry = optionEntry(scope, node, name, [], take)
    for (const table of [scope.options, scope.inherited]) if (!table.has(name)) table.set(name, entry)
  }
}

/** `help db seed`: enters the commands that the following words name, and asks for help there. */
function helpCommand(reading: Reading, start: number): Reply {
  const { argv } = reading
  let index = start + 1
  while (index < argv.length && !reading.ended && reading.frame.scope.commands.size > 0) {
    const word = argv[index] ?? ''
    const { commands } = reading.frame.scope
    const entry = commands.get(word) ?? onlyCommandStarting(reading, word)
    if (entry?.slots.length === 0) break
    const reply = entry ? entry.parser._(reading, index) : isDashed(reading, word) && anyToken(reading, index)
    if (!reply) {
      reportUnknownWord(reading, index, true)
      return continueAt(index + 1)
    }
    index = reply.status ? reply.index : argv.length
  }
  request(reading, 'help', start)
  return continueAt(argv.length)
}

function onlyCommandStarting({ frame, program: node }: Reading, word: string): CommandEntry | undefined {
  if (!node?.settings.abbreviate || word === '') return undefined
  const starting = [...frame.scope.commands].filter(
    ([name, entry]) => name.startsWith(word) && !entry.node.notes.hidden,
  )
  const [only, other] = new Set(starting.map(([, entry]) => entry))
  return other ? undefined : only
}

// `db help`, where the word could only have been an unknown command.
function helpInsideCommand(reading: Reading, index: number): Reply {
  const applies = !reading.ended && reading.argv[index] === 'help' && awaitsCommand(reading.frame)
  return applies ? helpCommand(reading, index) : declineAt(index)
}
