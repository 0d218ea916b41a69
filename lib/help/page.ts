// Reads one command's help out of the grammar, as plain data.

import { type Declared, declaredIn } from '../../combinators/engine/index.js'
import { enumerate, quote } from '../../combinators/errors/text.js'
import {
  type CommandNode,
  type GrammarNode,
  type ItemNode,
  itemsOf,
  labelOf,
  labelOfKey,
  type ProgramNode,
} from '../../combinators/grammar/tree.js'
import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { commandEntries, type HelpEntry, leafEntry, requiredItems } from './entries.js'
import { leadingUsageOf, usageOf } from './usage.js'

/** Entries under one heading. */
export interface HelpSection {
  readonly title: string
  readonly entries: readonly HelpEntry[]
}

/** All that help says about the program or one of its commands. Hidden items are left out. */
export interface HelpPage {
  /** The program's name. */
  readonly name: string
  readonly version: string | undefined
  /** The command's place; empty for the program itself. */
  readonly path: readonly string[]
  readonly aliases: readonly string[]
  readonly summary: string | undefined
  readonly details: string | undefined
  readonly deprecated: string | undefined
  /** The usage line, in the pieces between which it may wrap. */
  readonly usage: readonly string[]
  readonly sections: readonly HelpSection[]
  /** Sentences on constraints, chaining and groups of items. */
  readonly rules: readonly string[]
  readonly examples: readonly { readonly line: string; readonly note?: string | undefined }[]
  readonly header: string | undefined
  readonly footer: string | undefined
}

function commandsAlong(program: ProgramNode, path: readonly string[]): CommandNode[] {
  const commands: CommandNode[] = []
  for (const name of path) {
    const command = declaredIn(commands.at(-1)?.body ?? program).commands.get(name)
    if (!command) throw new RangeError(`${program.name} has no command ${quote(path.join(' '))}.`)
    commands.push(command)
  }
  return commands
}

/** Gathers entries under their titles, in the order in which the titles first appear. */
function grouped(titled: readonly [string, HelpEntry][]): HelpSection[] {
  const sections = new Map<string, Map<string, HelpEntry>>()
  for (const [title, entry] of titled) {
    const entries = sections.get(title) ?? new Map<string, HelpEntry>()
    // Alternatives may hold the same item.
    sections.set(
      title,
      entries.set(`${entry.term}\n${entry.summary}\n${entry.choices.map(({ value }) => value)}`, entry),
    )
  }
  return [...sections].map(([title, entries]) => ({ title, entries: [...entries.values()] }))
}

function sectionsOf(levels: readonly GrammarNode[]): HelpSection[] {
  const commands: [string, HelpEntry][] = []
  const words: [string, HelpEntry][] = []
  const options: [string, HelpEntry][] = []
  const inherited: [string, HelpEntry][] = []
  const inner: Declared['options'][] = []
  for (const level of levels.toReversed()) {
    const declared = declaredIn(level)
    const isOwn = inner.length === 0
    const table = isOwn ? declared.options : declared.inherited
    const required = requiredItems(level)
    for (const item of declared.items.filter(({ notes }) => !notes.hidden)) {
      const { group } = item.notes
      if (item.kind === 'option') {
        const isBuiltin = declared.requests.has(item)
        const answers = (name: string): boolean =>
          (isBuiltin ? table.get(name)?.[0] === item : isOwn || !item.local) && !inner.some((names) => names.has(name))
        const names = item.names.filter(answers)
        if (names.length === 0) continue
        const entry = leafEntry({ ...item, names }, required.has(item))
        if (isOwn) options.push([group ?? 'Options', entry])
        else inherited.push(['Inherited options', entry])
      } else if (isOwn && item.kind === 'command') {
        for (const [title, entry] of commandEntries(item)) commands.push([title ?? 'Commands', entry])
      } else if (isOwn && 'type' in item) words.push([group ?? 'Arguments', leafEntry(item, required.has(item))])
    }
    inner.push(table)
  }
  const isInherited = ([title]: [string, HelpEntry]): number => Number(title === 'Inherited options')
  options.sort((one, other) => isInherited(one) - isInherited(other))
  return grouped([...commands, ...words, ...options, ...inherited])
}

/** The description of an inner `object`, `oneOf` or `chain`, which has no row of its own. */
function summaryOfGroup(node: GrammarNode): string[] {
  const labels = new Set(itemsOf(node).flatMap((item) => (item.notes.hidden ? [] : labelOf(item))))
  const { summary, details = '' } = node.notes
  if (!('members' in node) || !summary || labels.size === 0) return []
  return [`${enumerate([...labels], node.kind === 'object' ? 'and' : 'or')}: ${summary} ${details}`.trim()]
}

function rulesOf(node: GrammarNode): string[] {
  if (node.kind === 'program') return rulesOf(node.body)
  if (node.kind === 'chain') {
    return [
      `Commands can be chained${node.isolated ? '' : '; one that is given no arguments borrows those of the next'}.`,
    ]
  }
  const inner =
    'members' in node ? node.members.flatMap((member) => [...summaryOfGroup(member), ...rulesOf(member)]) : []
  if (node.kind !== 'object') return inner
  const own = node.constraints.flatMap(({ kind, keys }) => {
    const members = keys.flatMap((key) => node.members[node.keys.indexOf(key)] ?? [])
    const shown = members.filter((member) => itemsOf(member).some(({ notes }) => !notes.hidden))
    const labels = shown.map(labelOfKey)
    if (labels.length < 2) return []
    if (kind === 'conflicts') return `Give at most one of ${enumerate(labels, 'and')}.`
    if (kind === 'together') return `Give ${enumerate(labels, 'and')} together, or not at all.`
    return shown[0] === members[0] ? `${labels[0]} needs ${enumerate(labels.slice(1), 'and')}.` : []
  })
  return [...own, ...inner]
}

/** The page for a path of commands. */
export function pageOf(program: ProgramNode, typedPath: readonly string[]): HelpPage {
  const commands = commandsAlong(program, typedPath)
  const command = commands.at(-1)
  const path = commands.map(({ name }) => name)
  const { version, header, footer } = program.settings
  const body = command?.body ?? program.body
  // A description on the outermost object is about the command too.
  const notes = { ...('members' in body && body.notes), ...(command ?? program).notes }
  const usage = command ? notes.usage : program.settings.usage
  const isCommand = ({ kind }: ItemNode): boolean => kind === 'command'
  const onlyBuiltins = !command && program.builtins.some(isCommand) && !itemsOf(body).some(isCommand)
  const levels = [program.body, ...commands.map((each) => each.body)]
  const derived = commands.flatMap((each, at) => [
    ...leadingUsageOf(levels[at] ?? body),
    ...(each === command && each.form ? each.form.split(' ') : [each.name]),
  ])
  return {
    name: program.name,
    version,
    path,
    aliases: command?.aliases ?? [],
    summary: notes.summary,
    details: notes.details,
    deprecated: notes.deprecated,
    usage:
      usage?.split(' ') ??
      [program.name, ...derived, ...(command?.form ? [] : usageOf(body)), onlyBuiltins ? '[COMMAND]' : ''].filter(
        Boolean,
      ),
    sections: sectionsOf([program, ...levels.slice(1)]),
    rules: [...new Set(rulesOf(body))],
    examples: [...(notes.examples ?? []), ...itemsOf(body).flatMap(examplesOfLeaf)],
    header,
    footer,
  }
}

const examplesOfLeaf = ({ kind, notes }: ItemNode): HelpPage['examples'] =>
  kind === 'command' || notes.hidden ? [] : (notes.examples ?? [])

/** The pages of the program and of every command that is not hidden, parents first. */
export function allPages(
  program: ProgramNode,
  path: readonly string[] = [],
  body = program.body,
): [HelpPage, ...HelpPage[]] {
  const commands = itemsOf(body).filter((item) => item.kind === 'command' && !item.notes.hidden)
  const inner = [...new Set(commands)].flatMap((item) =>
    'body' in item ? allPages(program, [...path, item.name], item.body) : [],
  )
  return [pageOf(program, path), ...inner]
}

/**
 * The help for the program or a command as plain data, to lay out your own way.
 * @throws RangeError if the path names no command.
 */
export function helpPage(program: Program<unknown>, path: readonly string[] = []): HelpPage {
  return pageOf(programNode(program, 'helpPage()'), path)
}
