// When esbuild splits code, importing one name through a file of re-exports counts as importing all of them. That would
// put every room of the engine into the start. So each importer sees such a file with only the names that it asks for.
import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { parseSync } from 'oxc-parser'
import { fromRoot, isOwn, plugin } from './shared.mjs'

const statementsIn = (file) =>
  parseSync(file, readFileSync(file, 'utf8')).program.body.filter(
    ({ importKind, exportKind }) => importKind !== 'type' && exportKind !== 'type',
  )

/** The names that a file takes from this specifier. A namespace or a default gives `undefined`. */
const namesTaken = (importer, specifier) =>
  statementsIn(importer)
    .filter(({ source }) => source?.value === specifier)
    .flatMap(({ specifiers = [{}] }) => specifiers)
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

/** Narrows each `index.ts` that only re-exports. */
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
