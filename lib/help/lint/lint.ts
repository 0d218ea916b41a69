// Looks through every command for what is legal but surely a slip.
import { declaredIn, loadCommands } from '../../../combinators/engine/index.js'
import { rejectGrammar } from '../../../combinators/errors/errors.js'
import { USE_ASYNC } from '../../../combinators/grammar/resolution.js'
import { type GrammarNode, mainName, type OptionNode, type ProgramNode } from '../../../combinators/grammar/tree.js'
import type { Program } from '../../../combinators/grammar/types.js'
import { programNode } from '../../../combinators/program.js'
import { isPending } from '../../../combinators/values/eventually.js'
import { hiddenAlternatives } from './alternatives.js'
import { doubtfulDefaults, type Verdict } from './defaults.js'
import { commandsWithInherited, redeclared } from './inherited.js'
import { allNodesIn } from './nodes.js'
import { bracketedValue } from './notation.js'
import { unfillable } from './positionals.js'

/** Something that `lint` found. */
export interface LintFinding {
  /** The command that it is in; empty for the program itself. */
  readonly path: readonly string[]
  /** What is wrong, and what to write. */
  readonly message: string
}

/** One command's body, with what it inherits. */
interface Body {
  readonly body: GrammarNode
  readonly path: readonly string[]
  readonly inherited: readonly OptionNode[]
  /** The grammars of the commands around it. */
  readonly around: readonly object[]
}

const grammarOf = (body: GrammarNode): object => (body.kind === 'lazy' ? (body.source.node ?? body.source) : body)

function verdictsOn(body: GrammarNode, canAwait: boolean): Verdict[] {
  return [...allNodesIn(body)].flatMap(([node, isInsidePart]) => [
    ...doubtfulDefaults(node, canAwait),
    ...unfillable(node, isInsidePart),
    ...hiddenAlternatives(node),
    ...bracketedValue(node),
  ])
}

/** Each check's verdict, with where it was made. A grammar that several commands share is judged at the first. */
function verdictsIn(program: ProgramNode, canAwait: boolean): [path: readonly string[], verdict: Verdict][] {
  const found: [readonly string[], Verdict][] = []
  const seen = new Map<object, Set<string>>()
  function visit({ body, path, inherited, around }: Body): void {
    // Compiled first, so that a grammar which cannot work is reported as such.
    declaredIn(path.length === 0 ? program : body, path)
    const grammar = grammarOf(body)
    const settings = seen.get(grammar) ?? new Set()
    const setting = [...new Set(inherited.map(mainName))].sort().join()
    if (around.includes(grammar)) return
    const verdicts = [...redeclared(body, inherited, path), ...(seen.has(grammar) ? [] : verdictsOn(body, canAwait))]
    for (const verdict of verdicts) found.push([path, verdict])
    if (settings.has(setting)) return
    seen.set(grammar, settings.add(setting))
    for (const [command, options] of commandsWithInherited(body, inherited))
      visit({ body: command.body, path: [...path, command.name], inherited: options, around: [...around, grammar] })
  }
  visit({ body: program.body, path: [], inherited: [], around: [] })
  return found
}

function findingsOf(verdicts: readonly (readonly [readonly string[], string | undefined])[]): LintFinding[] {
  const findings = verdicts.flatMap(([path, message]) => (message ? { path, message } : []))
  return [...new Map(findings.map((finding) => [JSON.stringify(finding), finding])).values()]
}

/**
 * Finds what is legal in a grammar but surely a slip, such as a default that its type would refuse, and says what to
 * write. Expect an empty list in a test.
 * @throws GrammarError if the grammar cannot work, or a lazy command or an async type has to be awaited.
 */
export function lint(program: Program<unknown>): LintFinding[] {
  const verdicts = verdictsIn(programNode(program, 'lint()'), false)
  const settled = (verdict: Verdict): string | undefined =>
    isPending(verdict) ? rejectGrammar(`A default has to be read by an async type; ${USE_ASYNC}.`) : verdict
  return findingsOf(verdicts.map(([path, verdict]) => [path, settled(verdict)]))
}

/** As `lint`, loading every lazy command and awaiting async types. */
export async function lintAsync(program: Program<unknown>): Promise<LintFinding[]> {
  const node = programNode(program, 'lintAsync()')
  await loadCommands(node)
  return findingsOf(
    await Promise.all(verdictsIn(node, true).map(async ([path, verdict]) => [path, await verdict] as const)),
  )
}
