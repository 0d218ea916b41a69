// Small questions about a syntax tree.
import type { Node } from 'oxc-parser'

/** The text of an identifier or a literal key. */
export const nameOf = (node: Node | null | undefined): string | undefined =>
  node?.type === 'Identifier' ? node.name : node?.type === 'Literal' ? String(node.value) : undefined

/** The name of a property, or of the member that an expression reads, unless it has to be computed. */
export function keyOf(node: Node): string | undefined {
  const key = node.type === 'MemberExpression' ? node.property : 'key' in node ? node.key : undefined
  return 'computed' in node && node.computed && key?.type !== 'Literal' ? undefined : nameOf(key)
}

/** The expression inside parentheses, `as`, `satisfies` and `Object.freeze`. */
export function unwrapped(node: Node): Node {
  const wrappers = ['ParenthesizedExpression', 'TSAsExpression', 'TSSatisfiesExpression', 'TSNonNullExpression']
  if (wrappers.includes(node.type) && 'expression' in node && typeof node.expression === 'object' && node.expression)
    return unwrapped(node.expression)
  const isFrozen = node.type === 'CallExpression' && keyOf(node.callee) === 'freeze'
  return isFrozen && node.arguments[0] ? unwrapped(node.arguments[0]) : node
}

/** The last name in what a call calls: `assign` for `Object.assign(…)`. */
export function calleeOf(call: Node & { type: 'CallExpression' }): string {
  const callee = unwrapped(call.callee)
  const last = (callee.type === 'SequenceExpression' && callee.expressions.at(-1)) || callee
  return nameOf(last) ?? keyOf(last) ?? ''
}

/** A function with a body. */
export type Implementation = Node & { type: 'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression' }

/** Whether the node is a function with a body. */
export const isImplementation = (node: Node): node is Implementation =>
  ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'].includes(node.type)

/** Whether the node only states a function's type. */
export const isSignature = (node: Node): boolean =>
  ['TSDeclareFunction', 'TSFunctionType', 'TSMethodSignature', 'TSCallSignatureDeclaration'].includes(node.type)

/** The parameters of a function or a signature, without TypeScript's `this`. */
export function parametersIn(node: Node): Node[] {
  const params: readonly Node[] = 'params' in node ? node.params : []
  return params.filter((each) => nameOf(each) !== 'this')
}

/** The type written after a name or a pattern. */
export const annotationOf = (node: Node): Node | undefined => Object(node).typeAnnotation?.typeAnnotation

/** Calls `visit` with every node under this one, and its parent. */
export function walk(parent: Node, visit: (node: Node, parent: Node) => void): void {
  for (const child of Object.values(parent).flat()) {
    if (typeof child?.type !== 'string') continue
    visit(child, parent)
    walk(child, visit)
  }
}

/** The value of a literal, or of an array of them; otherwise `undefined`. */
export function literalOf(expression: Node | null | undefined): unknown {
  const node = expression && unwrapped(expression)
  if (node?.type === 'Literal') return 'regex' in node ? undefined : node.value
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]?.value.cooked
  if (node?.type === 'UnaryExpression' && node.operator === '-') {
    const value = literalOf(node.argument)
    return typeof value === 'number' || typeof value === 'bigint' ? -value : undefined
  }
  const items = node?.type === 'ArrayExpression' ? node.elements.map(literalOf) : [undefined]
  return items.includes(undefined) ? undefined : items
}
