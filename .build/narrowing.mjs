// Leads an import straight to the names that it asks for, where the module that it names would bring more.
import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { parseSync } from 'oxc-parser'
import { fromRoot, isOwn, plugin } from './shared.mjs'

/** A file's top-level statements, but for those that import or export only types. */
export const statementsIn = (file) =>
  parseSync(file, readFileSync(file, 'utf8')).program.body.filter(
    ({ importKind, exportKind }) => importKind !== 'type' && exportKind !== 'type',
  )

/** The names that a file takes from this specifier. A namespace or a default gives `undefined`. */
export const namesTaken = (importer, specifier) =>
  statementsIn(importer)
    .filter(({ source }) => source?.value === specifier)
    .flatMap(({ specifiers = [{}] }) => specifiers)
    .filter(({ importKind, exportKind }) => importKind !== 'type' && exportKind !== 'type')
    .map(({ type, imported, local }) => (type === 'ExportSpecifier' ? local : imported)?.name)

/** The file's re-exports of these names, or nothing if it holds anything but re-exports. */
function narrowed(file, names) {
  const statements = statementsIn(file)
  if (!statements.every(({ type, source }) => type === 'ExportNamedDeclaration' && source)) return undefined
  const lines = statements.flatMap(({ specifiers, source }) =>
    specifiers
      .filter(({ exported, exportKind }) => exportKind !== 'type' && names.includes(exported.name))
      .map(({ local, exported }) => `export { ${local.name} as ${exported.name} } from '${source.value}'`),
  )
  return lines.join('\n')
}

/**
 * When esbuild splits code, one name taken from an `index.ts` of re-exports counts as all of them, which would put every
 * room of the engine into the start. So each importer sees such a file with only its own names.
 */
export const narrowBarrels = plugin('narrow-barrels', (bundler) => {
  bundler.onResolve({ filter: /^\..*\/index\.js$/, namespace: 'file' }, ({ path, importer, resolveDir, kind }) => {
    if (kind !== 'import-statement' || !isOwn(fromRoot(importer))) return undefined
    const file = resolve(resolveDir, path.replace(/js$/, 'ts'))
    const names = namesTaken(importer, path)
    const contents = names.includes(undefined) ? undefined : narrowed(file, names)
    if (contents === undefined) return undefined
    const pluginData = { contents, resolveDir: dirname(file) }
    return { namespace: 'barrel', path: `${fromRoot(file)} for ${fromRoot(importer)}`, sideEffects: false, pluginData }
  })
  bundler.onLoad({ filter: /./, namespace: 'barrel' }, ({ pluginData }) => pluginData)
})

const EITHER_BASICS = ['isLeft', 'isRight', 'left', 'right']

/** fp-ts's Either only passes these four on from a smaller module, and makes calls as it loads that no bundler can drop. */
export const narrowEither = plugin('narrow-either', (bundler) =>
  bundler.onResolve({ filter: /^fp-ts\/lib\/Either\.js$/ }, ({ path, importer, resolveDir, kind }) =>
    namesTaken(importer, path).every((name) => EITHER_BASICS.includes(name))
      ? bundler.resolve('fp-ts/es6/internal.js', { resolveDir, kind })
      : undefined,
  ),
)

/** yaml does not say that its files are free of side effects, so without this the unused ones would be kept. */
export const narrowYaml = plugin('narrow-yaml', (bundler) =>
  bundler.onResolve({ filter: /^\./, namespace: 'file' }, ({ path, importer, resolveDir }) =>
    /node_modules\/yaml\//.test(fromRoot(importer))
      ? { path: resolve(resolveDir, path), sideEffects: false }
      : undefined,
  ),
)
