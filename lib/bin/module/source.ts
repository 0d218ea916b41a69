// A module's source as a syntax tree, and what its names refer to. Nothing here executes it.
import { statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { Comment, Node, Program, parseSync } from 'oxc-parser'
import { CliError } from '../../system/cli-error.js'
import { lineAt, placeIn } from '../../system/text-file.js'

/** Reads and parses files, each once. */
export interface Project {
  readonly parse: typeof parseSync
  readonly read: (file: string) => string
  readonly sources: Map<string, Source>
}

/** One parsed file. */
export interface Source {
  readonly project: Project
  readonly file: string
  readonly text: string
  readonly program: Program
  readonly comments: readonly Comment[]
}

/** The statements in which a name is looked up: a file's, or a namespace's. */
export interface Place {
  readonly source: Source
  readonly body: readonly Node[]
  readonly outer?: Place
}

/** A declaration or expression, where it stands, and where its doc comment would end. */
export interface Found {
  readonly node: Node
  readonly place: Place
  readonly docAt: number
}

/** The top level of a file. */
export function placeOf(project: Project, file: string): Place {
  let source = project.sources.get(file)
  if (!source) {
    const text = project.read(file)
    const { program, comments, errors } = project.parse(file, text, /\.[cm]?tsx?$/.test(file) ? {} : { lang: 'jsx' })
    const [error] = errors
    if (error)
      throw new CliError(`${placeIn(file, lineAt(text, error.labels[0]?.start ?? 0))}: ${error.message}`, {
        exitCode: 2,
      })
    source = { project, file, text, program, comments }
    project.sources.set(file, source)
  }
  return { source, body: source.program.body }
}

/** The file that a relative import names, found as TypeScript would find it. */
function importedPlace({ project, file }: Source, specifier: string): Place | undefined {
  const path = resolve(dirname(file), specifier)
  const endings = ['.ts', '.tsx', '.js', '.mjs', '/index.ts', '/index.js']
  const candidates = [path, path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'), ...endings.map((ending) => path + ending)]
  const isSource = (each: string): boolean =>
    /\.[cm]?[jt]sx?$/.test(each) && !!statSync(each, { throwIfNoEntry: false })?.isFile()
  const found = specifier[0] === '.' ? candidates.find(isSource) : undefined
  return found ? placeOf(project, found) : undefined
}

/** The text of an identifier or a literal key. */
export const nameOf = (node: Node | null | undefined): string | undefined =>
  node?.type === 'Identifier' ? node.name : node?.type === 'Literal' ? String(node.value) : undefined

/** What a statement declares, by name. */
function declaredBy(statement: Node, place: Place): [string, Found][] {
  const isExport = statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration'
  const node = isExport ? statement.declaration : statement
  const nodes: readonly Node[] = node?.type === 'VariableDeclaration' ? node.declarations : node ? [node] : []
  return nodes.flatMap((each) => {
    const name = 'id' in each ? nameOf(each.id) : undefined
    return name ? [[name, { node: each, place, docAt: statement.start }] satisfies [string, Found]] : []
  })
}

const wholeOf = (place: Place): Found => ({ node: place.source.program, place, docAt: -1 })

function importedBy(statement: Node, place: Place, name: string, seen: Set<string>): Found[] {
  if (statement.type !== 'ImportDeclaration') return []
  const specifier = statement.specifiers.find(({ local }) => local.name === name)
  const other = specifier && importedPlace(place.source, statement.source.value)
  if (!other) return []
  if (specifier.type === 'ImportNamespaceSpecifier') return [wholeOf(other)]
  const wanted = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : 'default'
  return exportsOf(other, seen).flatMap(([exported, found]) => (exported === wanted ? found : []))
}

/** Every declaration of a name: a function may have overloads, and a type may share a value's name. */
export function lookUp(place: Place | undefined, name: string, seen: Set<string> = new Set()): Found[] {
  if (!place) return []
  const found = place.body.flatMap((statement) => [
    ...declaredBy(statement, place).flatMap(([declared, each]) => (declared === name ? each : [])),
    ...importedBy(statement, place, name, seen),
  ])
  return found.length > 0 ? found : lookUp(place.outer, name, seen)
}

/** `exports.name = …` and `module.exports = …`, the latter as the default export. */
function commonJsExport(statement: Node, place: Place): [string, Found][] {
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') return []
  const { left, right } = statement.expression
  const match = /^(?:module\.exports|(?:module\.)?exports\.([\w$]+))$/.exec(
    place.source.text.slice(left.start, left.end),
  )
  return match ? [[match[1] ?? 'default', { node: right, place, docAt: statement.start }]] : []
}

function exportedBy(statement: Node, place: Place, seen: Set<string>): [string, Found][] {
  if (statement.type === 'ExportDefaultDeclaration')
    return [['default', { node: statement.declaration, place, docAt: statement.start }]]
  if (statement.type !== 'ExportAllDeclaration' && statement.type !== 'ExportNamedDeclaration')
    return commonJsExport(statement, place)
  const other = statement.source ? importedPlace(place.source, statement.source.value) : undefined
  const theirs = other ? exportsOf(other, seen) : []
  if (statement.type === 'ExportAllDeclaration') {
    const name = nameOf(statement.exported)
    return name && other ? [[name, wholeOf(other)]] : theirs.filter(([exported]) => exported !== 'default')
  }
  const renamed = statement.specifiers.flatMap(({ local, exported }) => {
    const name = nameOf(local) ?? ''
    const found = statement.source
      ? theirs.flatMap(([each, item]) => (each === name ? item : []))
      : lookUp(place, name, seen)
    return found.map((each): [string, Found] => [nameOf(exported) ?? name, each])
  })
  return [...declaredBy(statement, place), ...renamed]
}

/** What a file or a namespace exports, following relative imports. `seen` stops a cycle of files. */
export function exportsOf(place: Place, seen: Set<string> = new Set()): [string, Found][] {
  if (!place.outer && seen.has(place.source.file)) return []
  const inner = new Set([...seen, place.source.file])
  return place.body.flatMap((statement) => exportedBy(statement, place, inner))
}

/** The expression inside parentheses, `as`, `satisfies` and `Object.freeze`. */
export function unwrapped(node: Node): Node {
  const wrappers = ['ParenthesizedExpression', 'TSAsExpression', 'TSSatisfiesExpression', 'TSNonNullExpression']
  if (wrappers.includes(node.type) && 'expression' in node && typeof node.expression === 'object' && node.expression)
    return unwrapped(node.expression)
  const isFrozen =
    node.type === 'CallExpression' &&
    node.callee.type === 'MemberExpression' &&
    nameOf(node.callee.property) === 'freeze'
  return isFrozen && node.arguments[0] ? unwrapped(node.arguments[0]) : node
}
