// What all drafting shares: the parser's verdict on a draft, and the undoing of a node's modifiers.

import { commandNode } from '../../../combinators/command.js'
import { conclude, scan } from '../../../combinators/engine/index.js'
import { isGrammarError } from '../../../combinators/errors/errors.js'
import { oncePerNode } from '../../../combinators/grammar/once-per-node.js'
import { type GrammarNode, labelOf, NOTHING } from '../../../combinators/grammar/tree.js'
import { objectNode } from '../../../combinators/object.js'
import { isPending } from '../../../combinators/values/eventually.js'
import { BLANK, type Draft, isBlank } from './draft.js'
import { isEqual } from './equal.js'
import { Unwritable, undo } from './inverse.js'
import { layouts } from './layouts.js'

/** How hard a search tries. */
export interface Effort {
  /** Whether the parser checks ordered parts piece by piece. Otherwise each is written in its shortest way. */
  isCareful: boolean
  /** Whether each value that might be misread is joined to its name by `=`. */
  isCautious: boolean
}

/** One attempt to find a line. */
export interface Search extends Readonly<Effort> {
  readonly root: GrammarNode
  /** Whether keys that hold `undefined` have to match too. */
  readonly exact: boolean
  /** The efforts that have been seen to make a difference. */
  readonly worthTrying: Effort
  /** The first reason why something could not be written, for the message. */
  reason: string | undefined
}

/** The value as an array, which it has to be. */
export function asArray(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new Unwritable('it is not an array')
  return value
}

/** What the value holds under a key of its own. */
export const field = (value: unknown, key: string): unknown =>
  Object.hasOwn(Object(value), key) ? Reflect.get(Object(value), key) : undefined

/** The first few drafts. */
export function take(drafts: Iterable<Draft>, most: number): Draft[] {
  const taken: Draft[] = []
  for (const draft of drafts) if (taken.push(draft) >= most) break
  return taken
}

/** The node without its modifiers. Made once, so that the engine compiles it only once too. */
export const withoutStages = /* @__PURE__ */ oncePerNode((node): GrammarNode => ({ ...node, stages: NOTHING }))

/** The first layout of the draft that parses to the value. */
export function lineFor({ exact }: Search, node: GrammarNode, draft: Draft, value: unknown): string[] | undefined {
  let last: string[] | undefined
  for (const line of layouts(draft)) {
    if (isEqual(line, last)) continue
    last = line
    const result = conclude(scan(node, line))
    if (result._tag === 'Right' && isEqual(result.right, value, exact)) return line
  }
  return undefined
}

const wrappersIn = /* @__PURE__ */ oncePerNode((root) =>
  oncePerNode((body) => {
    // No command can have this name, so it clashes with none.
    const step = { ...commandNode('step', objectNode({})), name: ' ', body }
    return { step, whole: root.kind === 'program' ? { ...root, stages: NOTHING, body: step } : step }
  }),
)

/** Whether the draft gives the value when the node is all that a subcommand holds. */
export function works(search: Search, node: GrammarNode, draft: Draft, value: unknown): boolean {
  const { step, whole } = wrappersIn(search.root)(node)
  return !!lineFor(search, whole, { ...BLANK, steps: [{ node: step, draft }] }, { command: ' ', args: value })
}

function defaultOf(given: unknown): unknown {
  const value: unknown = typeof given === 'function' ? given() : given
  // An async default is not waited for, so the value is written out. Its rejection must not end the process.
  if (isPending(value)) value.then(undefined, () => {})
  return value
}

/** The drafts that might give the result: the node's stages are undone, and `own` drafts the value before them. */
export function* throughStages(
  search: Search,
  node: GrammarNode,
  result: unknown,
  own: (value: unknown) => Iterable<Draft>,
): Generator<Draft> {
  try {
    let value = result
    let mustBeGiven = false
    for (const stage of node.stages.toReversed()) {
      if (stage.kind === 'default' && !mustBeGiven) {
        if (isEqual(value, defaultOf(stage.value))) yield BLANK
      }
      mustBeGiven ||= stage.kind === 'default' || stage.kind === 'required'
      // An absent optional has only the blank draft. Going on would record a misleading reason for the error.
      if (stage.kind === 'default' && value === undefined && stage.value === undefined) return
      const earlier = undo(stage, value)
      // An inverse need not expect the values of other alternatives, so this is what tells them apart.
      if (stage.kind === 'map' && !isEqual(stage.forward(earlier), value)) return
      value = earlier
    }
    for (const draft of own(value)) if (!mustBeGiven || !isBlank(draft)) yield draft
  } catch (thrown) {
    if (isGrammarError(thrown)) throw thrown
    const reason = thrown instanceof Unwritable ? thrown.message : 'its value has the wrong type'
    const isItem = node.kind === 'command' || 'type' in node
    const label = node.kind === 'program' ? node.name : isItem && labelOf(node)
    search.reason ??= label ? `${label}: ${reason}` : reason
  }
}
