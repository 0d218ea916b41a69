// Reads one command's help out of the grammar, as plain data.

import { declaredIn, loadCommands } from '../../combinators/engine/index.js'
import type { HelpMessages } from '../../combinators/errors/messages/help.js'
import { resolved } from '../../combinators/grammar/resolution.js'
import type { CommandNode, GrammarNode, Notes, ProgramNode } from '../../combinators/grammar/tree.js'
import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { dedent } from '../core/dedent.js'
import { commandsAlong } from './commands.js'
import { type GroupNote, groupNotesOf, sharedTitleOf } from './groups.js'
import { isDescribedInRow } from './rows.js'
import { rulesOf } from './rules.js'
import { type HelpSection, type InheritedRows, sectionsOf } from './sections.js'
import { textsFor } from './texts.js'
import { usageOf } from './usage/usage.js'
import type { HelpDefinition } from './usage/writer.js'
import { nodesIn } from './walk.js'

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
  /** The parts that the usage line calls by name. */
  readonly definitions: readonly HelpDefinition[]
  readonly sections: readonly HelpSection[]
  /** Sentences on constraints, chaining and groups of items that have no heading. */
  readonly rules: readonly string[]
  readonly examples: readonly { readonly line: string; readonly note?: string | undefined }[]
  readonly header: string | undefined
  readonly footer: string | undefined
}

/** The groups that are the whole of a body, so that what is said of them is said of the command. Innermost first. */
function outermostIn(body: GrammarNode): GrammarNode[] {
  if (body.kind === 'lazy') return [...outermostIn(resolved(body)), body]
  return ('members' in body || body.kind === 'repeat') && !isDescribedInRow(body) ? [body] : []
}

/** The examples on a body's items and groups. A subcommand's are on its own page. */
const examplesIn = (body: GrammarNode): NonNullable<Notes['examples']> =>
  [...nodesIn(body)].flatMap(([node, isInsidePart]) =>
    node.kind === 'command' && !isInsidePart ? [] : (node.notes.examples ?? []),
  )

/** The sections with the notes on their groups, and the notes that have no section. */
function placed(sections: readonly HelpSection[], notes: readonly GroupNote[]): [HelpSection[], string[]] {
  const isUnder = (note: GroupNote, { title, owner }: HelpSection): boolean => note.title === title && owner === 'self'
  const textsOf = (some: readonly GroupNote[]): string[] => [...new Set(some.map(({ text }) => text))]
  const described = sections.map((section) => {
    const description = textsOf(notes.filter((note) => isUnder(note, section))).join('\n')
    return description ? { ...section, description } : section
  })
  return [described, textsOf(notes.filter((note) => !sections.some((section) => isUnder(note, section))))]
}

/** The page for the last of these commands, or for the program if there is none. */
export function pageFor(
  program: ProgramNode,
  commands: readonly CommandNode[],
  inheritedRows: InheritedRows = new Map(),
): HelpPage {
  const command = commands.at(-1)
  const path = commands.map(({ name }) => name)
  // Compiled first, so that a grammar which cannot work, or has not loaded, is reported before it is walked.
  declaredIn(command?.body ?? program, path)
  const { settings } = program
  const body = command?.body ?? program.body
  const texts = textsFor(settings.messages)
  const usage = usageOf(program, commands, texts)
  const subject = { program, commands, usage, texts, inheritedRows }
  const outermost = outermostIn(body)
  const own = (command ?? program).notes
  const notes: Notes = Object.assign({}, ...outermost.map((node) => node.notes), own)
  const examples = new Set([...(own.examples ?? []), ...examplesIn(body)])
  const line = dedent(command ? own.usage : settings.usage)?.split(' ') ?? usage.line()
  // Where the command describes itself, a titled group that is its whole body keeps its own description.
  const told = outermost.filter((node) => node.notes.summary === notes.summary || sharedTitleOf(node) === undefined)
  const [sections, aboutGroups] = placed(sectionsOf(subject), groupNotesOf(body, told, usage, texts))
  return {
    name: program.name,
    version: settings.version,
    path,
    aliases: command?.aliases ?? [],
    summary: dedent(notes.summary),
    details: dedent(notes.details),
    deprecated: dedent(notes.deprecated),
    usage: line,
    definitions: usage.definitions(),
    sections,
    rules: [...aboutGroups, ...rulesOf(body, subject)],
    examples: [...examples].map((example) => ({ line: dedent(example.line), note: dedent(example.note) })),
    header: dedent(settings.header),
    footer: dedent(settings.footer),
  }
}

/** The sentence for a page whose command is deprecated. */
export function deprecationOf({ deprecated }: HelpPage, say: HelpMessages): string | undefined {
  if (deprecated === undefined) return undefined
  return deprecated ? say.commandIsDeprecatedWithAdvice(deprecated) : say.commandIsDeprecated
}

/** The usage line, and below it a line for each part that it calls by name. */
export const synopsisOf = ({ usage, definitions }: HelpPage): string[] => [
  usage.join(' '),
  ...definitions.map(({ term, alternatives }) => `${term} = ${alternatives.map((way) => way.join(' ')).join(' | ')}`),
]

/** The page for a path of commands. */
export const pageOf = (program: ProgramNode, path: readonly string[]): HelpPage =>
  pageFor(program, commandsAlong(program, path))

/**
 * The help for the program or a command as plain data, to lay out your own way.
 * @throws RangeError if the path names no command, and `GrammarError` if a lazy one on it has to be awaited.
 */
export function helpPage(program: Program<unknown>, path: readonly string[] = []): HelpPage {
  return pageOf(programNode(program, 'helpPage()'), path)
}

/** As `helpPage`, loading the lazy commands on the path, and no others. */
export async function helpPageAsync(program: Program<unknown>, path: readonly string[] = []): Promise<HelpPage> {
  const node = programNode(program, 'helpPageAsync()')
  await loadCommands(node, path)
  return pageOf(node, path)
}
