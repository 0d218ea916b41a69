// Adds the built-in options and the command that ask for help or the version.
import { HELP_COMMAND_SUMMARY, HELP_OPTION_SUMMARY, VERSION_OPTION_SUMMARY } from '../../errors/messages/requests.js'
import { checkedCommandName, readOptionNames } from '../../grammar/names.js'
import {
  type CommandNode,
  HELP_OPTION,
  NO_NOTES,
  NOTHING,
  type ObjectNode,
  type OptionNode,
  type ProgramNode,
} from '../../grammar/tree.js'
import { boolean } from '../../values/boolean.js'
import type { Scope } from '../records/scope.js'
import { commandEntry } from './commands.js'
import { optionEntry } from './options.js'

/** Adds an option under those of its names that the grammar leaves free. */
function declareRequest(scope: Scope, request: 'help' | 'version', names: string, summary: string): void {
  const base = { stages: NOTHING, notes: { summary }, type: boolean(), bare: true }
  const node: OptionNode = { kind: 'option', arity: 'flag', ...base, ...readOptionNames(names) }
  for (const name of node.names.filter((free) => !scope.ordered?.literals.has(free))) {
    const entry = optionEntry(scope, node, name, [], undefined, request)
    for (const table of [scope.options, scope.inherited]) if (!table.has(name)) table.set(name, entry)
  }
}

function declareHelpCommand(scope: Scope, name: string, summary: string): void {
  const base = { stages: NOTHING, notes: NO_NOTES }
  const body: ObjectNode = { kind: 'object', ...base, keys: NOTHING, members: NOTHING, constraints: NOTHING }
  const node: CommandNode = { kind: 'command', ...base, notes: { summary }, name, aliases: NOTHING, body, depth: 1 }
  scope.commands.set(checkedCommandName(name), commandEntry(node, scope, [], node))
}

/** Adds a program's requests to its compiled scope. */
export function declareRequests(scope: Scope, { settings }: ProgramNode): void {
  const { helpOption = HELP_OPTION, versionOption = '--version', helpCommand = 'help', version } = settings
  const say = settings.messages?.errors
  if (helpOption) declareRequest(scope, 'help', helpOption, say?.helpOptionSummary ?? HELP_OPTION_SUMMARY)
  if (versionOption && version !== undefined)
    declareRequest(scope, 'version', versionOption, say?.versionOptionSummary ?? VERSION_OPTION_SUMMARY)
  const { commands, ordered } = scope
  if (helpCommand && commands.size > 0 && !commands.has(helpCommand) && !ordered?.literals.has(helpCommand))
    declareHelpCommand(scope, helpCommand, say?.helpCommandSummary ?? HELP_COMMAND_SUMMARY)
}
