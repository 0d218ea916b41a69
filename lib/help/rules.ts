// The sentences of a page: on constraints, chaining, and commands that have not been loaded.
import { quote } from '../../combinators/errors/text.js'
import { type GrammarNode, isLoaded, type ObjectNode } from '../../combinators/grammar/tree.js'
import { commandsBelow, defaultsBelow } from './commands.js'
import { labelsOf } from './groups.js'
import type { Subject } from './sections.js'
import { coreOf, nodesIn } from './walk.js'

/** The ways to give a member. A sequence has just one, which is shown as in the usage line. */
function waysToGive(member: GrammarNode, { usage, texts }: Subject): string[] {
  const labels = labelsOf(member, texts)
  const core = coreOf(member)
  return core.kind === 'sequence' && labels.length > 1 ? [usage.termOf(core) ?? usage.inTurn(core.members)] : labels
}

function constraintsOf(node: ObjectNode, subject: Subject): string[] {
  const { help, errors } = subject.texts
  return node.constraints.flatMap(({ kind, keys }) => {
    const members = keys.flatMap((key) => node.members[node.keys.indexOf(key)] ?? [])
    const each = members.map((member) => waysToGive(member, subject))
    const labels = each.filter(({ length }) => length > 0).map((names) => errors.anyOf(names))
    if (labels.length < 2) return []
    if (kind !== 'requires') return help[kind](errors.allOf(labels))
    return each[0]?.length ? help.requires(labels[0] ?? '', errors.allOf(labels.slice(1))) : []
  })
}

/** Says where to look for what the page would have to load a command to show. */
function aboutUnloaded({ program, commands, texts }: Subject): string[] {
  const isUnloaded = (path: Subject['commands']): boolean => !path.every(({ body }) => isLoaded(body))
  const nameOf = (path: Subject['commands']): string =>
    quote(path.flatMap(({ name }, depth) => (depth < commands.length ? [] : name)).join(' '))
  const tree = program.settings.commandTree ? commandsBelow(program, commands, ({ body }) => isLoaded(body)) : []
  return [
    ...defaultsBelow(program, commands)
      .filter(isUnloaded)
      .map((path) => texts.help.defaultCommandHasMore(nameOf(path))),
    ...(tree.some(isUnloaded) ? [texts.help.commandsMayHoldMore] : []),
  ]
}

/** The sentences about a body. */
export function rulesOf(body: GrammarNode, subject: Subject): string[] {
  const { help } = subject.texts
  const rules = [...nodesIn(body)].flatMap(([node, isInsidePart]) => [
    ...(node.kind === 'object' ? constraintsOf(node, subject) : []),
    ...(node.kind === 'chain' && !isInsidePart && node.repeat.max > 1
      ? [node.isolated ? help.chained : help.chainedWithBorrowing]
      : []),
  ])
  return [...new Set([...rules, ...aboutUnloaded(subject)])]
}
