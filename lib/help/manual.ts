// The pages of a manual that covers every command.
import { commandNode } from '../../combinators/command.js'
import { declaredIn } from '../../combinators/engine/index.js'
import { messagesOf } from '../../combinators/errors/messages/catalogue.js'
import { processMessages } from '../../combinators/errors/messages/processes.js'
import { helpNamesOf, type ProgramNode } from '../../combinators/grammar/tree.js'
import { object } from '../../combinators/object.js'
import { commandsBelow } from './commands.js'
import { type HelpPage, pageFor } from './page.js'
import type { InheritedRows } from './sections.js'

/** A command that another executable provides. */
export interface ExternalCommand {
  /** The word that runs it, such as `post` for `blog-post`. */
  readonly name: string
  readonly summary?: string | undefined
}

/** What a manual of all commands may be told. */
export interface ManualSettings {
  /** The program's git-style subcommands, which are listed beside its own. */
  readonly external?: readonly ExternalCommand[] | undefined
}

/** The program with a built-in for each external command. As in a run, a command of its own wins. */
function withExternal(program: ProgramNode, external: ManualSettings['external'] = []): ProgramNode {
  if (!Array.isArray(external)) throw new TypeError("Give `external` a list of commands, such as [{ name: 'post' }].")
  const { commands } = declaredIn(program)
  const group = messagesOf(processMessages, program.settings.messages?.processes).externalCommands
  const free = external.filter(({ name }) => !commands.has(name) && name !== helpNamesOf(program).command)
  const added = free.map(({ name, summary }) => ({ ...commandNode(name, object({}).node), notes: { summary, group } }))
  return added.length > 0 ? { ...program, builtins: [...program.builtins, ...added] } : program
}

/**
 * Lays out the program's page, and that of every command that is not hidden, parents first. Each page is dropped
 * once it is text, as there may be thousands.
 */
export function allPages(
  program: ProgramNode,
  { external }: ManualSettings,
  write: (page: HelpPage) => string,
): [root: HelpPage, commands: string[]] {
  const { requests } = declaredIn(program)
  const paths = commandsBelow(program, [], () => true).filter(([first]) => !(first && requests.has(first)))
  const inheritedRows: InheritedRows = new Map()
  // A default command has a page of its own among them.
  const alone = (page: HelpPage): HelpPage => ({
    ...page,
    sections: page.sections.filter(({ owner }) => owner !== 'default-command'),
  })
  const root = alone(pageFor(withExternal(program, external), []))
  return [root, paths.map((commands) => write(alone(pageFor(program, commands, inheritedRows))))]
}
