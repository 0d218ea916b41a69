// Finds commands for help, without loading any that is lazy.
import { declaredIn } from '../../combinators/engine/index.js'
import { quote } from '../../combinators/errors/text.js'
import { type CommandNode, type GrammarNode, isLoaded, type ProgramNode } from '../../combinators/grammar/tree.js'

/** The commands that a path names, outermost first. Throws `RangeError` if it names none. */
export function commandsAlong(program: ProgramNode, path: readonly string[]): CommandNode[] {
  const commands: CommandNode[] = []
  for (const [depth, name] of path.entries()) {
    const command = declaredIn(commands.at(-1)?.body ?? program, path.slice(0, depth)).commands.get(name)
    if (!command) throw new RangeError(`${program.name} has no command ${quote(path.join(' '))}.`)
    commands.push(command)
  }
  return commands
}

// By code point rather than by a collator, which is slow to set up and would make the order depend on the machine.
const sortKey = (name: string): string => name.replace(/^-+/, '').normalize('NFD').toLowerCase()

/** Orders names without regard to dashes or case. */
export function byName(one: string, other: string): number {
  return Number(sortKey(one) > sortKey(other)) - Number(sortKey(one) < sortKey(other))
}

/** The commands of a root or a body that are not hidden, in the order in which the program lists them. */
function commandsIn({ settings }: ProgramNode, body: GrammarNode, path: readonly string[]): CommandNode[] {
  const commands = declaredIn(body, path).items.filter(
    (item): item is CommandNode => item.kind === 'command' && !item.notes.hidden,
  )
  return settings.sortHelp ? commands.sort((one, other) => byName(one.name, other.name)) : commands
}

const grammarOf = ({ body }: CommandNode): object => (body.kind === 'lazy' ? body.source : body)

/** Whether the command's grammar is that of one above it, so that entering it would never end. */
const recurs = (command: CommandNode, above: readonly CommandNode[]): boolean =>
  above.some((outer) => grammarOf(outer) === grammarOf(command))

/** The paths from the command at `commands` to each one below it that `enters` lets it reach, parents first. */
export function commandsBelow(
  program: ProgramNode,
  commands: readonly CommandNode[],
  enters: (command: CommandNode) => boolean,
): CommandNode[][] {
  const path = commands.map(({ name }) => name)
  return commandsIn(program, commands.at(-1)?.body ?? program, path).flatMap((command) => {
    const down = [...commands, command]
    return [down, ...(enters(command) && !recurs(command, commands) ? commandsBelow(program, down, enters) : [])]
  })
}

/** The paths to the commands that are chosen when none is named: those of this level, and theirs in turn. */
export const defaultsBelow = (program: ProgramNode, commands: readonly CommandNode[]): CommandNode[][] =>
  commandsBelow(program, commands, ({ isDefault, body }) => !!isDefault && isLoaded(body)).filter(
    (path) => path.at(-1)?.isDefault,
  )
