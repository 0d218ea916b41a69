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
  namesOf,
  type ProgramNode,
} from '../../combinators/grammar/tree.js'
import { byName, commandsBelow, defaultsBelow } from './commands.js'
import { commandEntries, type HelpEntry, type Row } from './entries.js'
import { type Level, rowsOf } from './rows.js'
import { looksLikeOption } from './terms.js'
import type { Texts } from './texts.js'
import type { Usage } from './usage/usage.js'
import { nodesBesideCommands } from './walk.js'

/** Entries under one heading. */
export interface HelpSection {
  readonly title: string
  /** What stands between the heading and the entries: the description of the group that has this title. */
  readonly description?: string
  /** Whose entries they are: this command's, those of a command around it, or its default command's. */
  readonly owner: 'self' | 'parent' | 'default-command'
  readonly entries: readonly HelpEntry[]
}

/** For each body, the rows that it hands down, by the names that reach the page. Pages of one manual share this. */
export type InheritedRows = Map<GrammarNode, Map<string, readonly Row[]>>

/** What a page is about. */
export interface Subject {
  readonly program: ProgramNode
  /** The page's command and those around it, outermost first. */
  readonly commands: readonly CommandNode[]
  readonly usage: Usage
  readonly texts: Texts
  readonly inheritedRows: InheritedRows
}

interface Titled extends Pick<HelpSection, 'title' | 'owner'> {
  readonly entry: HelpEntry
}

const pathOf = (commands: readonly CommandNode[]): string[] => commands.map(({ name }) => name)

/** The body at a depth of the page's path, with the names by which its items can still be given at the path's end. */
function levelAt(program: ProgramNode, commands: readonly CommandNode[], depth: number): Level {
  const declaredAt = (at: number): Level['declared'] => declaredIn(bodyAt(at), pathOf(commands.slice(0, at)))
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
      commandEntries(command, pathOf(path.slice(0, -1)), texts).map(([notes, entry]) => {
        const { group } = path.length > 1 ? (path[0]?.notes ?? notes) : notes
        return { title: group ?? texts.help.commands, owner: 'self', entry }
      }),
    )
  })
}

const RANKS = { command: 0, word: 1, afterDashes: 2, keyword: 3, operator: 4, option: 5 }

function rankOf({ item, entry, isOperator }: Row): number {
  if (isOperator) return RANKS.operator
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

function usualTitle({ item, entry, isOperator }: Row, { help }: Texts): string {
  if (isOperator) return help.operators
  if (entry.kind !== 'positional') return entry.kind === 'command' ? help.commands : help.options
  return item.kind === 'literal' ? help.keywords : help.arguments
}

/** What the default commands take, but for the names that this level takes first. */
function defaultCommandRows({ program, commands, texts }: Subject, own: Level): Titled[] {
  return defaultsBelow(program, commands).flatMap((path) => {
    if (!path.every(({ body }) => isLoaded(body))) return []
    const level = levelAt(program, path, path.length)
    const answers: Level['answers'] = (item, name) => !own.declared.options.has(name) && level.answers(item, name)
    const name = quote(pathOf(path.slice(commands.length)).join(' '))
    const { defaultCommandArguments, defaultCommandOptions } = texts.help
    return inListedOrder(rowsOf({ ...level, answers }, texts), program).map(({ entry }) => ({
      title: entry.kind === 'option' ? defaultCommandOptions(name) : defaultCommandArguments(name),
      owner: 'default-command',
      entry,
    }))
  })
}

/** The rows that the command at a depth hands down. Most commands inherit the same, so these are made once. */
function rowsHandedDown({ program, commands, texts, inheritedRows }: Subject, depth: number): readonly Row[] {
  const level = levelAt(program, commands, depth)
  const items = [...nodesBesideCommands(level.body), ...level.declared.requests]
  const reaching = items.map((item) =>
    item.kind === 'option' || item.kind === 'literal' ? namesOf(item).map((name) => level.answers(item, name)) : '',
  )
  const key = reaching.join()
  const known = inheritedRows.get(level.body) ?? new Map<string, readonly Row[]>()
  const rows = known.get(key) ?? rowsOf(level, texts)
  inheritedRows.set(level.body, known.set(key, rows))
  return rows
}

const isSame = (one: HelpEntry, other: HelpEntry): boolean => JSON.stringify(one) === JSON.stringify(other)

/** Gathers entries under their titles, in the order in which the titles first appear. */
function grouped(titled: readonly Titled[]): HelpSection[] {
  const sections = new Map<string, HelpSection & { entries: HelpEntry[] }>()
  const listed = new Map<string, HelpEntry[]>()
  for (const { title, owner, entry } of titled) {
    // Alternatives may hold the same command or literal.
    const key = `${title}\n${entry.term}`
    const namesakes = listed.get(key) ?? []
    if (namesakes.some((other) => isSame(entry, other))) continue
    listed.set(key, [...namesakes, entry])
    if (!sections.get(title)?.entries.push(entry)) sections.set(title, { title, owner, entries: [entry] })
  }
  return [...sections.values()]
}

/** The sections of a page. */
export function sectionsOf(subject: Subject): HelpSection[] {
  const { program, commands, usage, texts } = subject
  const level = levelAt(program, commands, commands.length)
  const rows = inListedOrder(rowsOf({ ...level, usage }, texts), program)
  const own = rows.filter(({ item }) => !item.notes.isInherited)
  const outer = commands.map((_, depth) => rowsHandedDown(subject, depth)).reverse()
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
