// Foresees that a line will be refused for lacking a secret. The history must know before any value is read.
import { builtinsIn, declaredIn, type Line, pathIn, rolesIn } from '../../combinators/engine/index.js'
import { mayBeAbsent } from '../../combinators/grammar/occurrence.js'
import { resolved } from '../../combinators/grammar/resolution.js'
import { type GrammarNode, knownItemsOf, type LeafNode } from '../../combinators/grammar/tree.js'
import type { Mode } from './mode.js'

/** Whether a command on the line requires a secret that neither the line, a variable, a prompt nor `set` gives. */
export function lacksSecret(line: Line, mode: Mode): boolean {
  const typed = new Set(rolesIn(line).flatMap((role) => role?.nodes ?? []))
  const isBegun = (node: GrammarNode): boolean => knownItemsOf(node).some((item) => typed.has(item))
  const settable = mode.offers('set') ? declaredIn(line.node).leaves.filter(({ kind }) => kind === 'option') : []
  const isGiven = (node: LeafNode): boolean =>
    typed.has(node) || !!node.prompt || settable.includes(node) || !!node.env?.some((name) => mode.basics.io.env[name])

  function lacks(node: GrammarNode): boolean {
    if (mayBeAbsent(node) && !isBegun(node)) return false
    if ('type' in node) return !!node.secret && !isGiven(node)
    if (node.kind === 'program') return lacks(node.body)
    if (node.kind === 'lazy') return lacks(resolved(node))
    if (node.kind === 'object') return node.members.some(lacks)
    // Commands are judged apart, and an ordered part that lacks anything has failed in the scan already.
    if (node.kind !== 'oneOf') return false
    const begun = node.members.filter(isBegun)
    return (begun.length > 0 ? begun : node.members).every(lacks)
  }

  // The path also has a default command, which is not named.
  const innermost = pathIn(line).reduce((body, name) => declaredIn(body).commands.get(name)?.body ?? body, line.node)
  const bodies = [...typed].flatMap((node) => (node.kind === 'command' ? node.body : []))
  return builtinsIn(line).length === 0 && [line.node, innermost, ...bodies].some(lacks)
}
