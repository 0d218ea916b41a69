// `help -v`: every command with its parameters, on one page.
import { loadCommands } from '../../combinators/engine/index.js'
import { type CommandNode, isLoaded, type ProgramNode } from '../../combinators/grammar/tree.js'
import { commandsAlong, commandsBelow } from '../help/commands.js'
import { commandEntries, type HelpEntry } from '../help/entries.js'
import { type HelpPage, pageOf } from '../help/page.js'
import type { HelpSection } from '../help/sections.js'
import { textsFor } from '../help/texts.js'

/** A command, after those around it. */
type Path = readonly CommandNode[]

// A lazy command may make new commands without end.
const MOST_LAZY_LEVELS = 8

const namesOf = (path: Path): string[] => path.map(({ name }) => name)
const hasLoaded = ({ body }: CommandNode): boolean => isLoaded(body)

/** Whether the command comes from `pattern`, whose text already names all its words. */
const isPattern = ({ form, forms }: CommandNode): boolean => !!(form ?? forms)

/** Whether the word, after `help`, asks for the overview. */
export const asksForOverview = (word: string): boolean => word === '-v' || word === '--verbose'

/** Loads the lazy commands below this one. One that fails to load is then listed without its parameters. */
async function loadBelow(program: ProgramNode, above: Path): Promise<void> {
  const tried = new Set<CommandNode | undefined>()
  for (let level = 0; level < MOST_LAZY_LEVELS; level++) {
    const untried = commandsBelow(program, above, (command) => tried.has(command) && hasLoaded(command)).filter(
      (path) => !tried.has(path.at(-1)),
    )
    for (const path of untried) tried.add(path.at(-1))
    await Promise.allSettled(untried.map((path) => loadCommands(program, namesOf(path))))
  }
}

/** The rows of a command's own arguments and options, indented. */
const parametersOf = ({ sections }: HelpPage): HelpEntry[] =>
  sections
    .flatMap(({ owner, entries }) => (owner === 'self' ? entries : []))
    .flatMap((entry) => (entry.kind === 'command' ? [] : { ...entry, term: `  ${entry.term}` }))

/** A command's row, which ends as its usage line does, and then the rows of its parameters. */
function rowsFor(program: ProgramNode, path: Path, command: CommandNode, depth: number): HelpEntry[] {
  const names = namesOf(path)
  const rows = commandEntries(command, names.slice(depth, -1), textsFor(program.settings.messages)).map(
    ([, row]) => row,
  )
  if (!hasLoaded(command)) return rows
  if (isPattern(command)) {
    const pages = [path, ...commandsBelow(program, path, hasLoaded)].map((each) => pageOf(program, namesOf(each)))
    return [...rows, ...pages.flatMap(parametersOf)]
  }
  const page = pageOf(program, names)
  const end = page.usage.lastIndexOf(command.name) + 1
  const usage = end > 0 ? page.usage.slice(end) : []
  return [...rows.map((row) => ({ ...row, term: [row.term, ...usage].join(' ') })), ...parametersOf(page)]
}

/** The page with every command below it written out, in place of its list of commands. */
export async function withEveryCommand(program: ProgramNode, page: HelpPage): Promise<HelpPage> {
  const above = commandsAlong(program, page.path)
  await loadBelow(program, above)
  const { commands: usualTitle } = textsFor(program.settings.messages).help
  const rows = new Map<string, HelpEntry[]>()
  // Below `set` stand the root's options again, which the page lists anyway.
  const enters = (command: CommandNode): boolean =>
    hasLoaded(command) && !isPattern(command) && !program.builtins?.includes(command)
  for (const path of commandsBelow(program, above, enters)) {
    const [outermost, command] = [path[above.length], path.at(-1)]
    const title = outermost?.notes.group ?? usualTitle
    if (!rows.has(title)) rows.set(title, [])
    if (command) rows.get(title)?.push(...rowsFor(program, path, command, above.length))
  }
  const others = page.sections.map((section) => ({
    ...section,
    entries: section.entries.filter(({ kind }) => kind !== 'command'),
  }))
  const listed = [...rows].map(([title, entries]): HelpSection => ({ title, owner: 'self', entries }))
  return { ...page, sections: [...listed, ...others] }
}
