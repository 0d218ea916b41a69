// Follows a name through variables, imports and re-exports to what it stands for.
import type { Node } from 'oxc-parser'
import { isCliError } from '../../system/failure.js'
import { assignedExports, assignedMembers, entered, inside, returnedFrom, wholeExport } from './commonjs.js'
import { installedIn, isDeclarations, type Request } from './files.js'
import {
  type Block,
  byName,
  exportedBy,
  type Found,
  importedPlace,
  lookUp,
  type Member,
  namesIn,
  remembered,
  within,
} from './source.js'
import { annotationOf, calleeOf, isImplementation, keyOf, nameOf, unwrapped } from './syntax.js'

/** Everything met on the way from a name to its value, in order. Any of it may carry the doc comment. */
export type Trail = readonly Found[]

/** The compilers' helpers that hand on their argument's exports. */
const INTEROP = /^_+(?:import(?:Default|Star)|interop\w+|toESM|toCommonJS)$/

function imported({ source }: Block, specifier: Node | null | undefined, request: Request): Found[] {
  try {
    const other = specifier?.type === 'Literal' && importedPlace(source, String(specifier.value), request)
    return other ? [within(other, other.source.program)] : []
  } catch (cause) {
    // One unreadable file should not hide the functions of the others. `whyUnread` gives the cause.
    if (!isCliError(cause)) throw cause
    if (specifier) failures.set(specifier, cause.message)
    return []
  }
}

const failures = new WeakMap<Node, string>()

/** The fault in the file that this import or `require` names, if it has one. */
export function whyUnread({ node }: Found): string | undefined {
  const specifier = node.type === 'CallExpression' ? node.arguments[0] : 'source' in node ? node.source : undefined
  return specifier ? failures.get(specifier) : undefined
}

/** The inside of the function that a call names, if that is in the same package. */
function factoryOf(call: Node & { type: 'CallExpression' }, place: Block, open: readonly Node[]): Block | undefined {
  const callee = follow(within(place, call.callee), open).find(({ node }) => isImplementation(node))
  const isNear = callee && installedIn(callee.place.source.file) === installedIn(place.source.file)
  return isNear
    ? inside(
        callee,
        call.arguments.map((each) => within(place, each)),
      )
    : undefined
}

/** What the node stands for, one step on. */
function stepFrom({ node, place }: Found, open: readonly Node[]): readonly Found[] {
  const here = (...nodes: (Node | null | undefined)[]): Found[] =>
    nodes.flatMap((each) => (each ? within(place, each) : []))
  if (unwrapped(node) !== node) return here(unwrapped(node))
  switch (node.type) {
    case 'Identifier':
      return lookUp(place, node.name)
    case 'VariableDeclarator':
      return here(node.init ?? annotationOf(node.id))
    case 'AssignmentExpression':
      return here(node.right)
    case 'SequenceExpression':
      return here(node.expressions.at(-1))
    case 'MemberExpression':
      return [{ ...within(place, node.object), keys: [keyOf(node) ?? ''] }]
    case 'TSQualifiedName':
      return [{ ...within(place, node.left), keys: [node.right.name] }]
    case 'TSTypeQuery':
      return here(node.exprName)
    case 'Program':
      return wholeExport(place)
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'ExportNamedDeclaration':
      return imported(place, node.source, 'import')
    case 'TSImportEqualsDeclaration':
      return here(node.moduleReference)
    case 'TSExternalModuleReference':
      return imported(place, node.expression, 'require')
    case 'CallExpression':
      if (calleeOf(node) === 'require') return imported(place, node.arguments[0], 'require')
      if (calleeOf(node) === 'assign') return here(...node.arguments)
      return INTEROP.test(calleeOf(node))
        ? here(node.arguments[0])
        : returnedFrom(entered(node, place) ?? factoryOf(node, place, open))
    default:
      return []
  }
}

function exportsAt(place: Block, isAmbient: boolean): Member[] {
  const stated = place.body.flatMap((statement) => exportedBy(statement, place))
  // A declared namespace exports all that it holds.
  const implied = isAmbient ? [...namesIn(place)].flatMap(([name, all]) => all.map((each): Member => [name, each])) : []
  return stated.length > 0 ? stated : implied
}

const exportsOfFile = remembered((place: Block) => [...exportsAt(place, false), ...assignedExports(place)])

function ownMembers({ node, place }: Found): readonly Member[] {
  if (node.type === 'Program') return exportsOfFile(place)
  if (node.type === 'TSModuleDeclaration' && node.body?.type === 'TSModuleBlock')
    return exportsAt({ source: place.source, body: node.body.body, outer: place }, isDeclarations(place.source.file))
  if (node.type === 'VariableDeclarator' || node.type === 'FunctionDeclaration')
    return assignedMembers(place, nameOf(node.id) ?? '')
  const properties: readonly Node[] =
    node.type === 'ObjectExpression' ? node.properties : node.type === 'TSTypeLiteral' ? node.members : []
  return properties.flatMap((property): Member[] => {
    if (property.type === 'SpreadElement') return [[undefined, within(place, property.argument)]]
    const isAccessor = 'kind' in property && (property.kind === 'get' || property.kind === 'set')
    const value = property.type === 'Property' ? property.value : (annotationOf(property) ?? property)
    const name = keyOf(property)
    return name && !isAccessor ? [[name, { node: value, place, docAt: property.start }]] : []
  })
}

/** Whether the trail ends at something that only running the module would reveal. */
export function isUnread(trail: Trail): boolean {
  const unknown = /^(?:Identifier|Import|Export|TSExternal|(?:Call|Member|Conditional|Logical|Await|New)Expression)/
  const last = trail.at(-1)
  return !last || !!last.keys?.length || unknown.test(last.node.type)
}

/** The members of the trail's value. A nameless one is left where those of a spread could not be read. */
export function membersOf(trail: Trail, open: readonly Node[] = [], seen = new Set<Node>()): Member[] {
  return trail.flatMap((found) => {
    if (found.keys?.length || seen.has(found.node)) return []
    seen.add(found.node)
    const own = ownMembers(found)
    const names = new Set(own.map(([name]) => name))
    return own.flatMap(([name, value]): Member[] => {
      if (name !== undefined) return [[name, value]]
      const spread = follow(value, open)
      const isHidden = (key: string): boolean => names.has(key) || (key === 'default' && found.node.type === 'Program')
      const theirs = membersOf(spread, open, seen).filter(([key]) => key === undefined || !isHidden(key))
      return isUnread(spread) ? [...theirs, [undefined, spread.at(-1) ?? value]] : theirs
    })
  })
}

function select(trail: Trail, key: string, open: readonly Node[]): Trail {
  const members = byName(membersOf(trail, open).filter(([name]) => name === key)).get(key)
  // The default import of a CommonJS module is all of it.
  return members?.flatMap((member) => follow(member, open)) ?? (key === 'default' ? trail : [])
}

/** The trail from a node to its value. `open` holds the nodes that led here, and so ends a cycle. */
export function follow(found: Found, open: readonly Node[] = []): Trail {
  if (open.filter((node) => node === found.node).length > 1) return []
  const inner = [...open, found.node]
  const onward = stepFrom(found, inner).flatMap((next) => follow(next, inner))
  const { keys = [] } = found
  if (keys.length === 0) return [found, ...onward]
  const owner = [within(found.place, found.node), ...onward]
  return [found, ...keys.reduce((trail: Trail, key) => select(trail, key, inner), owner)]
}

/** The trail from an expression or a type's name. */
export const trailOf = (place: Block, node: Node): Trail => follow(within(place, node))
