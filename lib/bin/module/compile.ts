// Turns one file into JavaScript that Node can run in that file's place.
import { dirname } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { BuildFailure } from 'esbuild'
import { CliError } from '../../system/cli-error.js'
import { placeIn } from '../../system/text-file.js'
import { assignedExports, wholeExport } from './commonjs.js'
import { installedIn, isTypeScript, nearest } from './files.js'
import { follow } from './follow.js'
import { compiler } from './peers.js'
import { type Block, blockOf, exportedBy } from './source.js'

const ARGWEAVE = dirname(fileURLToPath(import.meta.url))

/** Whether the file may need compiling. Node is left the JavaScript of other packages, and of a linked argweave. */
export const isOwn = (file: string, entry: string): boolean =>
  isTypeScript(file) || (dirname(file) !== ARGWEAVE && [undefined, installedIn(entry)].includes(installedIn(file)))

/** Whether the file is CommonJS, going by what it holds rather than by its package's `type`. */
export function isCommonJs(file: string): boolean {
  const place = blockOf(file)
  if (/\.m[jt]s$/i.test(file) || place.body.some(({ type }) => type.startsWith('Export'))) return false
  return !place.source.module.hasModuleSyntax || wholeExport(place).length + assignedExports(place).length > 0
}

/** Marks each `export { Name }` that is only a type, which cannot be seen by compiling one file alone. */
function withTypesMarked(place: Block): string {
  const starts = place.body.flatMap((statement) => {
    if (statement.type !== 'ExportNamedDeclaration' || statement.exportKind === 'type') return []
    const members = exportedBy(statement, place)
    return statement.specifiers.flatMap(({ start, exportKind }, at) => {
      const trail = exportKind === 'type' || !members[at] ? [] : follow(members[at][1])
      const kinds = trail.map(({ node }) => node.type).filter((type) => !/^(?:Identifier|Import|Export)/.test(type))
      return kinds.length > 0 && kinds.every((type) => /^TS(?:Interface|TypeAlias)/.test(type)) ? start : []
    })
  })
  return starts.reduceRight((text, at) => `${text.slice(0, at)}type ${text.slice(at)}`, place.source.text)
}

/** Code in either format may use what the other provides. */
function borrowed(file: string, format: 'esm' | 'cjs'): { define: Record<string, string>; banner: { js: string } } {
  const [filename, folder] = [JSON.stringify(file), JSON.stringify(dirname(file))]
  if (format === 'cjs') {
    const url = JSON.stringify(pathToFileURL(file).href)
    const define = { 'import.meta.url': url, 'import.meta.filename': filename, 'import.meta.dirname': folder }
    return { define, banner: { js: '' } }
  }
  // A file is never the main module here, so `require.main === module` and `!module.parent` are false.
  const module = `{ id: ${filename}, filename: ${filename}, path: ${folder}, exports: {}, parent: {} }`
  const require = `process.getBuiltinModule('node:module').createRequire(${filename})`
  return {
    define: { __filename: filename, __dirname: folder, require: '__ownRequire', module: '__ownModule' },
    banner: { js: `const __ownRequire = ${require}, __ownModule = ${module};` },
  }
}

/** The file's code in this format, with a source map, under the nearest tsconfig.json. */
export function compile(file: string, format: 'esm' | 'cjs'): string {
  const place = blockOf(file)
  const contents = place.source.language === 'jsx' ? place.source.text : withTypesMarked(place)
  const { buildSync } = compiler()
  try {
    const { outputFiles } = buildSync({
      stdin: { contents, loader: place.source.language, sourcefile: file, resolveDir: dirname(file) },
      absWorkingDir: dirname(file),
      tsconfig: installedIn(file) ? undefined : nearest('tsconfig.json', file),
      // Told to write ESM, esbuild would wrap a file that merely mentions `module`.
      format: format === 'cjs' ? format : undefined,
      platform: 'node',
      target: `node${process.versions.node}`,
      sourcemap: 'inline',
      write: false,
      logLevel: 'silent',
      ...borrowed(file, format),
    })
    return outputFiles[0]?.text ?? ''
  } catch (cause) {
    const { errors }: Partial<BuildFailure> = Object(cause)
    const lines = errors?.map(({ text, location }) => `${placeIn(location?.file ?? file, location?.line)}: ${text}`)
    throw lines ? new CliError(lines.join('\n'), { cause }) : cause
  }
}
