// A module's source as a syntax tree, and where its names are declared. Nothing here executes it.
import { realpathSync } from 'node:fs'
import { dirname, extname } from 'node:path'
import type { Comment, EcmaScriptModule, Node, Program } from 'oxc-parser'
import { CliError } from '../../system/cli-error.js'
import { lineAt, placeIn } from '../../system/text-file.js'
import { isCode, isDeclarations, languageOf, locateDeclarations, locateFrom, type Request, readText } from './files.js'
import { parser } from './peers.js'
import { keyOf, nameOf } from './syntax.js'

/** One parsed file. */
export interface Source {
  readonly file: string
  readonly text: string
  readonly language: 'ts' | 'tsx' | 'jsx'
  readonly program: Program
  readonly comments: readonly Comment[]
  readonly module: EcmaScriptModule
}

/** The statements in which a name is looked up: a file's, a namespace's or a function's. */
export interface Block {
  readonly source: Source
  readonly body: readonly Node[]
  readonly outer?: Block
  /** What a function's parameters, or its type parameters, stand for. */
  readonly given?: ReadonlyMap<string, Found>
}

/** A declaration or expression, where it stands, and where its doc comment would end. */
export interface Found {
  readonly node: Node
  readonly place: Block
  readonly docAt: number
  /** What is meant is not the node's value, but the member that these keys lead to. */
  readonly keys?: readonly string[]
}

/** An export or a property. One without a name stands for all the members of its value, as `export *` does. */
export type Member = readonly [name: string | undefined, found: Found]

/** A node that has no doc comment of its own. */
export const within = (place: Block, node: Node): Found => ({ node, place, docAt: -1 })

/** Remembers the function's result for each argument. */
export function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, { value: Value }>()
  return (key) => {
    const entry = known.get(key) ?? { value: compute(key) }
    known.set(key, entry)
    return entry.value
  }
}

function parseFile(file: string, language = languageOf(file)): Source {
  const text = readText(file)
  const lang = isDeclarations(file) ? 'dts' : language
  const parseAs = (sourceType: 'unambiguous' | 'module' | 'commonjs') =>
    parser().parseSync(file, text, { lang, sourceType })
  const first = parseAs('unambiguous')
  const [error] = first.errors
  const parsed = error ? [parseAs('module'), parseAs('commonjs')].find(({ errors }) => errors.length === 0) : first
  if (parsed) return { file, text, language, program: parsed.program, comments: parsed.comments, module: parsed.module }
  // A script that is started by its `#!` line often has no ending, and may be TypeScript.
  if (language === 'jsx' && !extname(file)) return parseFile(file, 'ts')
  throw new CliError(`${placeIn(file, lineAt(text, error?.labels[0]?.start ?? 0))}: ${error?.message}`, { exitCode: 2 })
}

/** The top level of a file. Throws a `CliError` if it cannot be read. */
export const blockOf = remembered((file: string): Block => {
  const source = parseFile(file)
  return { source, body: source.program.body }
})

/** The top level of the file that an import names. Throws as `blockOf` does. */
export function importedPlace({ file }: Source, specifier: string, request: Request): Block | undefined {
  const importer = realpathSync(file)
  const declared = locateDeclarations(specifier, dirname(importer))
  const found = (isDeclarations(file) && declared) || locateFrom(importer, specifier, request) || declared
  return found && isCode(found) ? blockOf(realpathSync(found)) : undefined
}

/** What a statement declares, by name. */
function declaredBy(statement: Node, place: Block): [string, Found][] {
  const isExport = statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration'
  const declaration = isExport ? statement.declaration : statement
  const nodes: readonly Node[] =
    declaration?.type === 'VariableDeclaration' ? declaration.declarations : declaration ? [declaration] : []
  return nodes.flatMap((node): [string, Found][] => {
    const found = { node, place, docAt: statement.start }
    const id = 'id' in node ? node.id : undefined
    if (id?.type === 'Identifier') return [[id.name, found]]
    return (id?.type === 'ObjectPattern' ? id.properties : []).flatMap((property): [string, Found][] => {
      const [name, key] = [property.type === 'Property' && nameOf(property.value), keyOf(property)]
      return name && key ? [[name, { ...found, docAt: -1, keys: [key] }]] : []
    })
  })
}

function importedBy(statement: Node, place: Block): [string, Found][] {
  return (statement.type === 'ImportDeclaration' ? statement.specifiers : []).map((specifier) => {
    const wanted = specifier.type === 'ImportSpecifier' ? (nameOf(specifier.imported) ?? '') : 'default'
    const keys = specifier.type === 'ImportNamespaceSpecifier' ? [] : [wanted]
    return [specifier.local.name, { ...within(place, statement), keys }]
  })
}

/** The members by name, in the order of each name's first appearance. */
export function byName(members: readonly Member[]): Map<string, Found[]> {
  const groups = new Map<string, Found[]>()
  for (const [name, found] of members) if (name !== undefined) groups.set(name, [...(groups.get(name) ?? []), found])
  return groups
}

/** Every name that the place itself declares or imports. */
export const namesIn = remembered((place: Block) =>
  byName([
    ...place.body.flatMap((statement) => [...declaredBy(statement, place), ...importedBy(statement, place)]),
    ...(place.given ?? []),
  ]),
)

/** Every declaration of a name: a function may have overloads, and a type may share a value's name. */
export const lookUp = (place: Block | undefined, name: string): readonly Found[] =>
  place ? (namesIn(place).get(name) ?? lookUp(place.outer, name)) : []

/** What a statement exports with the keyword `export`. */
export function exportedBy(statement: Node, place: Block): Member[] {
  if (statement.type === 'ExportDefaultDeclaration')
    return [['default', { node: statement.declaration, place, docAt: statement.start }]]
  if (statement.type === 'ExportAllDeclaration') return [[nameOf(statement.exported), within(place, statement)]]
  if (statement.type !== 'ExportNamedDeclaration') return []
  const renamed = statement.specifiers.map(
    ({ local, exported }): Member => [
      nameOf(exported) ?? '',
      statement.source ? { ...within(place, statement), keys: [nameOf(local) ?? ''] } : within(place, local),
    ],
  )
  return [...declaredBy(statement, place), ...renamed]
}
