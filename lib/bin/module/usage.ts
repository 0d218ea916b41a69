// What a function's body reveals about a parameter that has no type.
import type { Node } from 'oxc-parser'
import { trailOf } from './follow.js'
import { type Field, UNSTATED } from './shape.js'
import { type Found, remembered, within } from './source.js'
import { isImplementation, keyOf, nameOf, parametersIn, walk } from './syntax.js'

/** Whether the name is one that options go by. */
export const namesOptions = (name: string | undefined): boolean => /^_?(?:options?|opts?)_?$/i.test(name ?? '')

const parentsIn = remembered((fn: Node) => {
  const parents = new Map<Node, Node>()
  walk(fn, (node, parent) => parents.set(node, parent))
  return parents
})

/** Each place where the function's body uses the name, with the node around it. */
function usesOf(fn: Node, name: string): [use: Node, parent: Node][] {
  const { start = 0 } = Object(fn).body ?? {}
  return [...parentsIn(fn)].filter(([node, parent]) => {
    const isKey = !Object(parent).computed && [Object(parent).property, Object(parent).key].includes(node)
    return node.type === 'Identifier' && node.name === name && node.start >= start && !isKey
  })
}

/** Whether only the truth of the value matters. */
function isTested(node: Node, parents: ReadonlyMap<Node, Node>): boolean {
  const parent = parents.get(node)
  if (parent?.type === 'UnaryExpression') return parent.operator === '!'
  if (parent?.type === 'LogicalExpression' || parent?.type === 'ChainExpression')
    return (Object(parent).operator === '&&' && Object(parent).left === node) || isTested(parent, parents)
  return (parent?.type === 'IfStatement' || parent?.type === 'ConditionalExpression') && parent.test === node
}

/** The fields that the function reads from the parameter. One that is only ever tested is a switch. */
export function fieldsRead(fn: Node, name: string): Field[] {
  const parents = parentsIn(fn)
  const reads = usesOf(fn, name).flatMap(([use, parent]): [string | undefined, boolean][] => {
    const isCalled = Object(parents.get(parent)).callee === parent
    if (parent.type === 'MemberExpression' && parent.object === use && !isCalled)
      return [[keyOf(parent), isTested(parent, parents)]]
    const pattern = parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern' ? parent.id : undefined
    return (pattern?.properties ?? []).map((property) => [keyOf(property), false])
  })
  return [...new Set(reads.flatMap(([key]) => key ?? []))].map((key) => {
    const isSwitch = reads.every(([each, tested]) => each !== key || tested)
    return { name: key, shape: isSwitch ? { kind: 'boolean' } : UNSTATED, optional: true }
  })
}

function calledBy(callee: Node, { place }: Found): Found | undefined {
  for (const found of trailOf(place, callee)) {
    const { node } = found
    if (isImplementation(node)) return found
    const members = node.type === 'ClassDeclaration' || node.type === 'ClassExpression' ? node.body.body : []
    const init = members.find((member) => keyOf(member) === 'constructor')
    if (init?.type === 'MethodDefinition') return within(found.place, init.value)
  }
  return undefined
}

const DEEPEST = 4

/** Whether the function copes without the parameter: it checks for it first, or only hands it to others that cope. */
export function copesWithout(fn: Found, at: number, depth = 0): boolean {
  const parameter = parametersIn(fn.node)[at]
  const name = nameOf(parameter)
  if (parameter?.type === 'AssignmentPattern' || namesOptions(name)) return true
  const uses = name && depth < DEEPEST ? usesOf(fn.node, name) : []
  const isWritten = ([use, parent]: [Node, Node]): boolean =>
    parent.type === 'AssignmentExpression' && parent.left === use
  const [use, parent] = uses.find((each) => !isWritten(each)) ?? []
  if (!use || !parent) return false
  const isCompared = parent.type === 'BinaryExpression' && /^(?:undefined|null)$/.test(nameOf(parent.right) ?? '')
  const isReplaced = parent.type === 'LogicalExpression' && parent.left === use
  if (isCompared || isReplaced || isTested(use, parentsIn(fn.node))) return true
  return uses.every(([each, call]) => {
    if (call.type !== 'CallExpression' && call.type !== 'NewExpression') return false
    const args: readonly Node[] = call.arguments
    const callee = calledBy(call.callee, fn)
    return !!callee && copesWithout(callee, args.indexOf(each), depth + 1)
  })
}

/** Whether the function reads `arguments`, and so may take more than it names. */
export const readsArguments = (fn: Node): boolean => usesOf(fn, 'arguments').length > 0

/** Whether the first thing that the function does with the parameter is to read a field of it. */
export function readsUnchecked(fn: Node, name: string): boolean {
  const [, parent] = usesOf(fn, name)[0] ?? []
  return parent?.type === 'MemberExpression' || (parent?.type === 'VariableDeclarator' && !nameOf(parent.id))
}
