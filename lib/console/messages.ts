// What a console prints about a line: help, errors and exceptions.

import { declaredIn } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import { helpNamesOf, namesOf, type ProgramNode } from '../../combinators/grammar/tree.js'
import type { Style } from '../core/display.js'
import { layOutError } from '../help/format-error.js'
import { layOut } from '../help/format-help.js'
import { type HelpPage, pageOf } from '../help/page.js'
import { hasQuestionMark } from './builtins.js'
import { withEveryCommand } from './overview.js'

/** The page as it applies at a prompt, where no line starts with the program's name. */
function atPrompt(node: ProgramNode, page: HelpPage): HelpPage {
  const isRoot = page.path.length === 0
  const withoutName = (line: string): string =>
    line.startsWith(`${node.name} `) ? line.slice(node.name.length + 1) : line
  const { command } = helpNamesOf(node)
  // Where help is a command, the built-in options would only be clutter.
  const { requests, options } = declaredIn(node)
  const builtins = command
    ? [...requests].flatMap(namesOf).filter((name) => options.get(name)?.some((option) => requests.has(option)))
    : []
  const sections = page.sections.map((section) => ({
    ...section,
    entries: section.entries
      .filter(({ names }) => !builtins.includes(names.at(-1) ?? ''))
      .map((entry) =>
        isRoot && entry.term === command && hasQuestionMark(node) ? { ...entry, term: `${command}, ?` } : entry,
      ),
  }))
  return {
    ...page,
    name: isRoot ? page.name : '',
    usage: page.usage[0] === node.name ? page.usage.slice(1) : page.usage,
    sections: sections.filter(({ entries }) => entries.length > 0),
    examples: page.examples.map(({ line, note }) => ({ line: withoutName(line), note })),
  }
}

/** The page without the root's options, if it is about a command of the console's own, which has no use for them. */
function withoutRootOptions({ builtins }: ProgramNode, page: HelpPage): HelpPage {
  const [name] = page.path
  if (!name || !builtins?.some((item) => item.kind === 'command' && item.name === name)) return page
  return {
    ...page,
    usage: page.usage.slice(page.usage.indexOf(name)),
    sections: page.sections.filter(({ owner }) => owner !== 'parent'),
  }
}

const layOutAtPrompt = (node: ProgramNode, page: HelpPage, style: Style): string =>
  layOut(withoutRootOptions(node, atPrompt(node, page)), style, node.settings.messages)

/** The text for `help -v`. */
export const describeOverview = async (node: ProgramNode, path: readonly string[], style: Style): Promise<string> =>
  layOutAtPrompt(node, await withEveryCommand(node, pageOf(node, path)), style)

/** The text for a line that gave no result. */
export function describeRefusal(node: ProgramNode, error: ParseError, words: readonly string[], style: Style): string {
  if (error.kind === 'version') return `${node.settings.version}\n`
  if (error.kind !== 'help') return layOutError(error, words, { ...style, inConsole: true }, node)
  return layOutAtPrompt(node, pageOf(node, error.path), style)
}
