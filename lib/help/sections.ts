// Sorts a page's rows under their titles.
import { declaredIn } from '../../combinators/engine/index.js'
import { quote } from '../../combinators/errors/text.js'
import {
  type CommandNode,
  dropsOption,
  type GrammarNode,
  type ItemNode,
  isLoaded,
  nameOf,
  type ProgramNode,
} from '../../combinators/grammar/tree.js'
import { byName, commandsBelow, defaultsBelow } from './commands.js'
import { commandEntries, type HelpEntry } from './entries.js'
import { type Level, type Row, rowsOf } from './rows.js'
import { looksLikeOption } from './terms.js'
import type { Texts } from './texts.js'
import type { Usage } from './usage/usage.js'

/** Entries under one heading. */
export interface HelpSection {
  readonly title: string
  /** Whose entries they are: this command's, those of a command around it, or its default command's. */
  readonly owner: 'self' | 'parent' | 'default-command'
  readonly entries: readonly HelpEntry[]
}

/** What a page is about. */
export interface Subject {
  readonly program: ProgramNode
  /** The page's command and those around it, outermost first. */
  readonly commands: readonly CommandNode[]
  readonly usage: Usage
  readonly texts: Texts
}

interface Titled extends Omit<HelpSection, 'entries'> {
  readonly entry: HelpEntry
}

const namesOf = (commands: readonly CommandNode[]): string[] => commands.map(({ name }) => name)

/** The body at a depth of the page's path, with the names by which its items can still be given at the path's end. */
function levelAt(program: ProgramNode, commands: readonly CommandNode[], depth: number): Level {
  const declaredAt = (at: number): Level['declared'] => declaredIn(bodyAt(at), namesOf(commands.slice(0, at)))
  const bodyAt = (at: number): GrammarNode => commands[at - 1]?.body ?? program
  const declared = declaredAt(depth)
  const below = commands.slice(depth)
  const table = below.length > 0 ? declared.inherited : declared.options
  const inner = below.map((_, at) => declaredAt(depth + at + 1)[at === below.length - 1 ? 'options' : 'inherited'])
  function answers(item: ItemNode, name: string): boolean {
    if (inner.some((names) => names.has(name))) return false
    if (item.kind === 'literal') return below.length === 0 || (looksLikeOption(item) && !item.local)
    if (item.kind !== 'option') return below.length === 0
    if (below.some((command) => dropsOption(command, item))) return false
    return declared.requests.has(item) ? table.get(name)?.[0] === item : below.length === 0 || !item.local
  }
  return { body: bodyAt(depth), declared, answers }
}

function commandRows({ program, commands, texts }: Subject): Titled[] {
  const enters = ({ body, forms }: CommandNode): boolean => !!program.settings.commandTree && !forms && isLoaded(body)
  return commandsBelow(program, commands, enters).flatMap((whole) => {
    const path = whole.slice(commands.length)
    return path.slice(-1).flatMap((command) =>
      commandEntries(command, namesOf(path.slice(0, -1)), texts).map(([notes, entry]) => {
        const { group } = path.length > 1 ? (path[0]?.notes ?? notes) : notes
        return { title: group ?? texts.help.commands, owner: 'self', entry }
      }),
    )
  })
}

const RANKS = { command: 0, word: 1, afterDashes: 2, keyword: 3, option: 4 }

function rankOf({ item, entry }: Row): number {
  if (entry.kind !== 'positional') return RANKS[entry.kind]
  if (item.kind === 'literal') return RANKS.keyword
  return 'afterDashes' in item ? RANKS.afterDashes : RANKS.word
}

/** The rows by kind. Positionals keep their order even where the program sorts by name. */
function inListedOrder(rows: readonly Row[], { settings }: ProgramNode): Row[] {
  const sorts = ({ item, entry }: Row): boolean =>
    !!settings.sortHelp && (entry.kind !== 'positional' || item.kind === 'literal')
  return rows.toSorted(
    (one, other) => rankOf(one) - rankOf(other) || (sorts(one) ? byName(nameOf(one.item), nameOf(other.item)) : 0),
  )
}

function usualTitle({ item, entry }: Row, { help }: Texts): string {
  if (entry.kind !== 'positional') return entry.kind === 'command' ? help.commands : help.options
  return item.kind === 'literal' ? help.keywords : help.arguments
}

/** What the default commands take, but for the names that this level takes first. */
function defaultCommandRows({ program, commands, texts }: Subject, own: Level): Titled[] {
  return defaultsBelow(program, commands).flatMap((path) => {
    if (!path.every(({ body }) => isLoaded(body))) return []
    const level = levelAt(program, path, path.length)
    const answers: Level['answers'] = (item, name) => !own.declared.options.has(name) && level.answers(item, name)
    const name = quote(namesOf(path.slice(commands.length)).join(' '))
    const { defaultCommandArguments, defaultCommandOptions } = texts.help
    return inListedOrder(rowsOf({ ...level, answers }, texts), program).map(({ entry }) => ({
      title: entry.kind === 'option' ? defaultCommandOptions(name) : defaultCommandArguments(name),
      owner: 'default-command',
      entry,
    }))
  })
}

/** Gathers entries under their titles, in the order in which the titles first appear. */
function grouped(titled: readonly Titled[]): HelpSection[] {
  const sections = new Map<string, Titled & { entries: Map<string, HelpEntry> }>()
  for (const each of titled) {
    const section = sections.get(each.title) ?? { ...each, entries: new Map() }
    // Alternatives may hold the same command or literal.
    section.entries.set(JSON.stringify(each.entry), each.entry)
    sections.set(each.title, section)
  }
  return [...sections.values()].map(({ title, owner, entries }) => ({ title, owner, entries: [...entries.values()] }))
}

/** The sections of a page. */
export function sectionsOf(subject: Subject): HelpSection[] {
  const { program, commands, usage, texts } = subject
  const level = levelAt(program, commands, commands.length)
  const rows = inListedOrder(rowsOf({ ...level, usage }, texts), program)
  const own = rows.filter(({ item }) => !item.notes.isInherited)
  const outer = commands.map((_, depth) => rowsOf(levelAt(program, commands, depth), texts)).reverse()
  const inherited = inListedOrder([...rows.filter(({ item }) => item.notes.isInherited), ...outer.flat()], program)
  return grouped([
    ...commandRows(subject),
    ...own.map(
      (row): Titled => ({ title: row.item.notes.group ?? usualTitle(row, texts), owner: 'self', entry: row.entry }),
    ),
    ...defaultCommandRows(subject, level),
    ...inherited.map(({ entry }): Titled => ({ title: texts.help.inheritedOptions, owner: 'parent', entry })),
  ])
}
