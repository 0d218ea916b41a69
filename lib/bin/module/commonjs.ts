// What a file exports by assignment, written by hand or by TypeScript, Babel, esbuild or a UMD wrapper.
import type { Node } from 'oxc-parser'
import { type Block, type Found, lookUp, type Member, remembered, within } from './source.js'
import { calleeOf, isImplementation, keyOf, nameOf, parametersIn, unwrapped } from './syntax.js'

type Call = Node & { type: 'CallExpression' }

/** What a wrapper's parameter was given. */
const argumentFor = (place: Block | undefined, name: string): Found | undefined =>
  place && (place.given?.get(name) ?? argumentFor(place.outer, name))

/** The inside of a function, with its parameters standing for the arguments. */
export function inside({ node, place }: Found, args: readonly Found[]): Block | undefined {
  if (!isImplementation(node) || !node.body || node.async || node.generator) return undefined
  const given = parametersIn(node).flatMap((each, at): [string, Found][] =>
    args[at] ? [[nameOf(each) ?? '', args[at]]] : [],
  )
  const body = node.body.type === 'BlockStatement' ? node.body.body : [node.body]
  return { source: place.source, body, outer: place, given: new Map(given) }
}

/** The inside of a wrapper that the call runs: a function written in place, or one that was handed to such. */
export function entered(call: Call, place: Block): Block | undefined {
  const callee = unwrapped(call.callee)
  const isBound = callee.type === 'MemberExpression' && keyOf(callee) === 'call'
  const node = isBound ? unwrapped(callee.object) : callee
  const wrapper = argumentFor(place, nameOf(node) ?? '') ?? within(place, node)
  const args = call.arguments.slice(isBound ? 1 : 0).map((each) => within(place, unwrapped(each)))
  return inside(wrapper, args)
}

/** What a function's body ends by returning. */
export function returnedFrom(place: Block | undefined): Found[] {
  const last = place?.body.findLast(({ type }) => type === 'ReturnStatement') ?? place?.body[0]
  const node = last?.type === 'ReturnStatement' ? last.argument : last
  return place && node && !/Statement|Declaration/.test(node.type) ? [within(place, node)] : []
}

function partsOf(node: Node): readonly (Node | null | undefined)[] {
  switch (node.type) {
    case 'ExpressionStatement':
    case 'ParenthesizedExpression':
      return [node.expression]
    case 'IfStatement':
    case 'ConditionalExpression':
      return [node.consequent, node.alternate]
    case 'BlockStatement':
      return node.body
    case 'TryStatement':
      return [node.block]
    case 'SequenceExpression':
      return node.expressions
    case 'VariableDeclaration':
      return node.declarations.map(({ init }) => init)
    case 'LogicalExpression':
      // `0 && (module.exports = …)` is a note for Node's own reader.
      return nameOf(node.left) === '0' ? [] : [node.right]
    case 'AssignmentExpression':
      return [node.right]
    case 'UnaryExpression':
      return [node.argument]
    default:
      return []
  }
}

// A wrapper could be handed to itself.
const DEEPEST = 3

function effectsIn(place: Block, depth: number): Found[] {
  function effectsOf(node: Node, docAt: number): Found[] {
    const inner = node.type === 'CallExpression' && depth < DEEPEST ? entered(node, place) : undefined
    if (inner) return effectsIn(inner, depth + 1)
    const isEffect = ['AssignmentExpression', 'CallExpression', 'TSExportAssignment'].includes(node.type)
    const parts = partsOf(node).flatMap((part) =>
      part ? effectsOf(part, part.type.endsWith('Statement') ? part.start : docAt) : [],
    )
    return isEffect ? [...parts, { node, place, docAt }] : parts
  }
  return place.body.flatMap((statement) => effectsOf(statement, statement.start))
}

/** The assignments and calls that run when the place is entered, in order. */
const effectsAt = remembered((place: Block) => effectsIn(place, 0))

const isModuleExports = (node: Node): boolean =>
  node.type === 'MemberExpression' && nameOf(node.object) === 'module' && keyOf(node) === 'exports'

function isExports(node: Node, place: Block): boolean {
  const given = argumentFor(place, nameOf(node) ?? '')
  return isModuleExports(node) || nameOf(node) === 'exports' || (!!given && isExports(given.node, given.place))
}

const propertiesOf = (node: Node | undefined, place: Block): [string, Found][] =>
  (node?.type === 'ObjectExpression' ? node.properties : []).flatMap((property): [string, Found][] =>
    property.type === 'Property' ? [[keyOf(property) ?? '', within(place, property.value)]] : [],
  )

const gotBy = (getter: Found): Found[] => returnedFrom(inside(getter, []))

/** The members that an assignment or a call adds to the target. */
function addedBy(effect: Found, isTarget: (node: Node, place: Block) => boolean): Member[] {
  const { node, place } = effect
  if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
    return isTarget(node.left.object, place) ? [[keyOf(node.left), { ...effect, node: node.right }]] : []
  }
  const [first, second, third] = node.type === 'CallExpression' ? node.arguments : []
  if (node.type !== 'CallExpression' || !first || !second) return []
  const callee = calleeOf(node)
  if (callee === '__exportStar') return isTarget(second, place) ? [[undefined, within(place, first)]] : []
  if (!isTarget(first, place)) return []
  if (callee === 'assign' || callee === '__reExport')
    return node.arguments.slice(1, callee === 'assign' ? undefined : 2).map((each) => [undefined, within(place, each)])
  if (callee === '__export' || callee === '_export')
    return propertiesOf(second, place).flatMap(([name, getter]) => gotBy(getter).map((got): Member => [name, got]))
  const descriptor = callee === 'defineProperty' && second.type === 'Literal' ? propertiesOf(third, place) : []
  return descriptor
    .flatMap(([key, found]) => (key === 'get' ? gotBy(found) : key === 'value' ? found : []))
    .map((found) => [nameOf(second), found])
}

/** `Object.keys(other).forEach(key => exports[key] = …)`, which is how Babel and Rollup write `export *`. */
function copiedBy({ node, place }: Found): Member[] {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return []
  const { object } = node.callee
  const isCopy = calleeOf(node) === 'forEach' && /\bexports\b/.test(place.source.text.slice(node.start, node.end))
  if (!isCopy) return []
  const other = object.type === 'CallExpression' && calleeOf(object) === 'keys' && object.arguments[0]
  return [[undefined, within(place, other || node)]]
}

/** Compilers first set every export to `void 0`. Of real assignments to one name, the last counts. */
function lastOfEach(members: readonly Member[]): Member[] {
  const last = new Map(members)
  return members.filter(([name, found]) => name === undefined || last.get(name) === found)
}

/** What is assigned to `exports.name` and its like. */
export const assignedExports = (place: Block): Member[] =>
  lastOfEach(effectsAt(place).flatMap((effect) => [...addedBy(effect, isExports), ...copiedBy(effect)]))

/** What is assigned to the members of a declared function or object. */
export const assignedMembers = (place: Block, name: string): Member[] =>
  lastOfEach(
    effectsAt(place).flatMap((effect) =>
      addedBy(effect, (node, at) => nameOf(node) === name && lookUp(at, name) === lookUp(place, name)),
    ),
  )

/** What is assigned to `module.exports`, or exported with `export =`. */
export const wholeExport = remembered((place: Block): Found[] =>
  effectsAt(place)
    .flatMap(({ node, ...rest }): Found[] => {
      if (node.type === 'TSExportAssignment') return [{ ...rest, node: node.expression }]
      return node.type === 'AssignmentExpression' && isModuleExports(node.left) ? [{ ...rest, node: node.right }] : []
    })
    .slice(-1),
)
