// Builds dist/ in two forms: a few late-loading files for Node, and unbundled modules for bundlers and browsers.
// docs/packaging.md gives the reasons.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { builtinModules, isBuiltin } from 'node:module'
import { basename, posix, relative, sep } from 'node:path'
import { build, transform } from 'esbuild'
import { parseSync } from 'oxc-parser'

const LIBRARIES = {
  index: 'lib/core/index.ts',
  node: 'lib/node/index.ts',
  help: 'lib/help/index.ts',
  completion: 'lib/completion/index.ts',
  console: 'lib/console/index.ts',
  fp: 'lib/fp/index.ts',
}
/** The entries that a plain run imports. In Node's form they share one file. */
const STARTING = ['index', 'node']
const COMMAND = 'lib/bin/main.ts'
/** Holds Node's form as ES modules, between the two steps that make it. */
const SPLIT = 'dist/split'

const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
const fromRoot = (path) => relative('.', path).replaceAll(sep, '/')
const plugin = (name, setup) => ({ name, setup })

const bundling = {
  bundle: true,
  format: 'esm',
  target: 'es2023',
  metafile: true,
  logLevel: 'warning',
  // Takes each library's ES modules, which shed what is unused and survive a user's own bundler.
  platform: 'neutral',
  mainFields: ['module', 'main'],
  alias: { 'fp-ts/lib/Either.js': 'fp-ts/es6/Either.js' },
  external: ['node:*', ...builtinModules, ...Object.keys(manifestOf('.').peerDependencies)],
  // V8 builds Unicode tables for a `\p{…}` literal as it loads the file, but for `new RegExp` only when that runs.
  supported: { 'regexp-unicode-property-escapes': false },
}
const minifying = { minify: true, lineLimit: 160, sourcemap: true, sourcesContent: false }

const moduleOf = (contents) => ({ contents, resolveDir: '.' })

/** Fetches Node's own modules as the importer is loaded. A bundler would lift an `import` of them to the very start. */
const fetchedBuiltins = (isChosen = () => true) =>
  plugin('fetched-builtins', (bundler) => {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind, importer }) =>
      isBuiltin(path) && isChosen(kind) ? { namespace: 'builtin', path, suffix: `?${fromRoot(importer)}` } : undefined,
    )
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) =>
      moduleOf(`module.exports = process.getBuiltinModule('${path}')`),
    )
  })

// ---- Doors

/** The doors that a file declares: each exported `name`, its `room`, and the `member` that it calls, if it calls one. */
function doorsIn(file) {
  const rooms = new Map()
  const roomOf = ({ source }) => posix.join(posix.dirname(file), source.value.replace(/js$/, 'ts'))
  return parseSync(file, readFileSync(file, 'utf8')).program.body.flatMap((statement) => {
    const { type, importKind, exportKind, specifiers, source, declaration } = statement
    if (importKind === 'type' || exportKind === 'type') return []
    if (type === 'ImportDeclaration' && specifiers[0]?.type === 'ImportNamespaceSpecifier') {
      rooms.set(specifiers[0].local.name, roomOf(statement))
      return []
    }
    if (type === 'ExportNamedDeclaration' && source) {
      return specifiers
        .filter((each) => each.exportKind !== 'type')
        .map(({ local, exported }) => ({ name: exported.name, room: roomOf(statement), member: local.name }))
    }
    const { id, init } = declaration?.declarations?.[0] ?? {}
    if (rooms.has(init?.body?.name)) return { name: id.name, room: rooms.get(init.body.name) }
    throw new Error(`${file} may only re-export functions, or export a function that gives a whole imported module.`)
  })
}

const doors = new Map(
  ['combinators', 'lib']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => fromRoot(`${folder}/${name}`)))
    .filter((file) => /[/.]doors\.ts$/.test(file))
    .map((file) => [file, doorsIn(file)]),
)
const rooms = [...new Set([...doors.values()].flat().map(({ room }) => room))]

/** Cuts each file of doors off from its rooms, whose files have no names yet. */
const closedDoors = plugin('closed-doors', (bundler) => {
  bundler.onLoad({ filter: /doors\.ts$/ }, ({ path }) => {
    const names = doors.get(fromRoot(path))?.map(({ name }) => name)
    return names && moduleOf(`export { ${names} } from 'doors:${fromRoot(path)}'`)
  })
  bundler.onResolve({ filter: /^doors:/ }, () => ({ external: true }))
})

/** The late form of a file of doors. `requiring` gives the expression that loads a room. */
function lateDoors(file, requiring) {
  const lines = doors.get(file).map(({ name, room, member }) => {
    const opened = `(opened[${rooms.indexOf(room)}] ??= ${requiring(room)})`
    return `export const ${name} = ${member ? `(...args) => ${opened}.${member}(...args)` : `() => ${opened}`}`
  })
  return ['const opened = []', ...lines].join('\n')
}

// ---- Node's form

/** The source files that give code to the starting entries, apart from what those load on demand. */
async function startSources() {
  const skipOnDemand = plugin('skip-on-demand', (bundler) =>
    bundler.onResolve({ filter: /./ }, ({ kind }) => (kind === 'dynamic-import' ? { external: true } : undefined)),
  )
  const entryPoints = STARTING.map((name) => LIBRARIES[name])
  const plugins = [skipOnDemand, closedDoors]
  const { metafile } = await build({ ...bundling, entryPoints, plugins, outdir: SPLIT, write: false })
  return Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([file, { bytesInOutput }]) => bytesInOutput > 0 && !file.includes('node_modules/'))
    .map(([file]) => file)
}

/**
 * esbuild makes a chunk for each set of entries that share code, and every file slows a start. So each entry, on-demand
 * ones too, also imports the source that a start needs, which then falls into one chunk.
 */
const oneStart = (start) =>
  plugin('one-start', (bundler) => {
    bundler.onResolve({ filter: /./ }, async ({ path, kind, resolveDir }) => {
      if (kind === 'entry-point') return { namespace: 'entry', path: fromRoot(path) }
      if (kind !== 'dynamic-import') return undefined
      const found = await bundler.resolve(path, { kind: 'import-statement', resolveDir })
      if (found.external || found.errors.length > 0) return { ...found, path: found.path || undefined }
      return { namespace: 'entry', path: fromRoot(found.path) }
    })
    bundler.onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => {
      const lines = [...start.map((file) => `import {} from './${file}'`), `export * from './${path}'`]
      if (path === COMMAND) lines.unshift('#!/usr/bin/env node')
      if (path.includes('node_modules/')) lines.push(`export default all.default; import * as all from './${path}'`)
      return moduleOf(lines.join('\n'))
    })
  })

/** Step one: esbuild, which can split only ES modules, decides which code goes into which file. */
async function split() {
  const named = (file) => ({ in: file, out: basename(file.replace(/(\/index)?\.ts$/, '')) })
  const { metafile } = await build({
    ...bundling,
    ...minifying,
    splitting: true,
    entryPoints: [...new Set([...Object.values(LIBRARIES), ...rooms, COMMAND])].map(named),
    entryNames: '[name]-[hash]',
    outdir: SPLIT,
    plugins: [oneStart(await startSources()), closedDoors, fetchedBuiltins((kind) => kind === 'require-call')],
    logOverride: { 'import-is-undefined': 'silent' },
  })
  // Without a type, `default` is read from a converted file as from an ES module.
  writeFileSync(`${SPLIT}/package.json`, '{}')
  return metafile
}

const CREATED_REQUIRE = "process.getBuiltinModule('node:module').createRequire(import.meta.url)"

/** Step two: each file becomes CommonJS, which `require` loads at once. Those of the command alone stay ES modules. */
async function buildForNode({ outputs }) {
  const files = Object.keys(outputs).filter((file) => file.endsWith('.js'))
  const fileOf = (source) => files.find((file) => outputs[file].entryPoint === `entry:${source}`)
  const importsOf = (file) => outputs[file].imports.filter(({ external }) => !external).map(({ path }) => path)
  const isEmpty = (file) => readFileSync(file, 'utf8').startsWith('//# sourceMappingURL')
  const common = new Set([...Object.values(LIBRARIES), ...rooms].map(fileOf))
  for (const file of common) for (const path of importsOf(file)) common.add(path)

  const chunk = files.find((file) => 'lib/core/parse.ts' in outputs[file].inputs)
  const starting = Object.fromEntries(STARTING.map((name) => [name, fileOf(LIBRARIES[name])]))
  const start = [chunk, ...Object.values(starting)]
  function finalName(file) {
    if (start.includes(file)) return basename(chunk).replace(/^chunk(.*)js$/, 'start$1cjs')
    return file === fileOf(COMMAND) ? 'argweave.js' : basename(file).replace(/js$/, common.has(file) ? 'cjs' : 'js')
  }

  /** The expression that gives a file's exports. */
  function requiring(file, require = 'require') {
    const member = STARTING.find((name) => starting[name] === file)
    return `${require}('./${finalName(file)}')${member ? `.${member}` : ''}`
  }

  function convert(file, input) {
    const isCommon = common.has(file)
    const linking = plugin('linking', (bundler) => {
      bundler.onResolve({ filter: /^doors:/ }, ({ path }) => ({ namespace: 'doors', path: path.slice(6) }))
      bundler.onLoad({ filter: /./, namespace: 'doors' }, ({ path }) =>
        moduleOf(lateDoors(path, (room) => requiring(fileOf(room)))),
      )
      bundler.onResolve({ filter: /^\.\// }, ({ path, kind }) => {
        const other = `${SPLIT}/${basename(path)}`
        if (kind === 'require-call') return { external: true }
        const isInlined = isEmpty(other) || (file === chunk && kind === 'import-statement' && start.includes(other))
        if (kind === 'entry-point' || isInlined) return undefined
        const isDirect = !common.has(other) || (isCommon && kind === 'import-statement')
        return isDirect ? { path: `./${finalName(other)}`, external: true } : { namespace: 'required', path: other }
      })
      bundler.onLoad({ filter: /./, namespace: 'required' }, ({ path }) =>
        moduleOf(`module.exports = ${requiring(path)}`),
      )
    })
    return build({
      ...bundling,
      ...minifying,
      ...(input ? { stdin: { ...input, resolveDir: SPLIT } } : { entryPoints: [`./${file}`] }),
      ...(isCommon ? { format: 'cjs' } : { banner: { js: `const require = ${CREATED_REQUIRE};` } }),
      platform: 'node',
      outfile: `dist/${finalName(file)}`,
      plugins: [linking, fetchedBuiltins(() => isCommon)],
    })
  }

  // The start exports plain values: esbuild's own way, a getter for each, would slow every run.
  const membersOf = (file) => outputs[file].exports.map((name) => `${name}: file${start.indexOf(file)}.${name}`)
  const entries = STARTING.map((name) => `${name}: { ${membersOf(starting[name])} }`)
  const startSource = [
    ...start.map((file, at) => `import * as file${at} from './${basename(file)}'`),
    `module.exports = { ${[...entries, ...membersOf(chunk)]} }`,
  ]
  await Promise.all([
    convert(chunk, moduleOf(startSource.join('\n'))),
    ...files.filter((file) => !start.includes(file) && !isEmpty(file)).map((file) => convert(file)),
  ])
  rmSync(SPLIT, { recursive: true })

  for (const [name, source] of Object.entries(LIBRARIES)) {
    const file = fileOf(source)
    const exporting = (from) => `export const { ${outputs[file].exports.join(', ')} } = ${from}\n`
    const entry = `let loaded
try {
  loaded = ${requiring(file, CREATED_REQUIRE)}
} catch (error) {
  // In a bundle that file is gone, and the bundler has followed this line instead.
  if (typeof require === 'undefined') throw error
  loaded = ${requiring(file)}
}
${exporting('loaded')}`
    writeFileSync(`dist/${name}.js`, entry)
    const { code } = await transform(exporting(requiring(file).replace('./', '../')), {
      format: 'cjs',
      platform: 'node',
    })
    writeFileSync(`dist/cjs/${name}.js`, code)
  }
}

// ---- The bundlers' form

/** One module for each source file, with its doors as they are written. Only libraries are bundled in. */
function buildForBundlers({ inputs }) {
  const isOwn = (file) => /^(?:combinators|lib)\//.test(file)
  const unbundled = plugin('unbundled', (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ importer, kind }) =>
      kind !== 'entry-point' && isOwn(fromRoot(importer)) ? { external: true } : undefined,
    ),
  )
  return build({
    ...bundling,
    splitting: true,
    entryPoints: Object.keys(inputs).filter((file) => isOwn(file) && !file.startsWith('lib/bin/')),
    outbase: '.',
    outdir: 'dist/modules',
    chunkNames: 'libraries/[hash]',
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 160,
    plugins: [unbundled, fetchedBuiltins()],
  })
}

// ---- Types and notices

/** tsc writes the declarations once. Marked as CommonJS, they serve both formats with the very same types. */
function writeTypeEntries() {
  for (const folder of ['cjs', 'types']) writeFileSync(`dist/${folder}/package.json`, '{ "type": "commonjs" }\n')
  for (const [name, source] of Object.entries(LIBRARIES)) {
    const declarations = `types/${source.replace(/ts$/, 'js')}`
    // A user's own declarations can name the main entry's types only if the compiler has seen that entry.
    const main = name === 'index' ? '' : "import type {} from './index.js'\n"
    writeFileSync(`dist/${name}.d.ts`, `${main}export * from './${declarations}'\n`)
    writeFileSync(`dist/cjs/${name}.d.ts`, `${main}export * from '../${declarations}'\n`)
  }
  // An older compiler is sent here, and says that a file of this name is not a module.
  writeFileSync('dist/needs-typescript-5.4-or-later.d.ts', '')
}

function noticeOf(folder) {
  const { name, version, license } = manifestOf(folder)
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
  return `${name} ${version}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : license}\n`
}

function writeNotices({ inputs }) {
  const packageOf = (input) => input.match(/^(?!entry:|builtin:).*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []
  const bundled = [...new Set(Object.keys(inputs).flatMap(packageOf))].sort()
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', bundled.map(noticeOf).join(`\n${'-'.repeat(80)}\n\n`))
}

rmSync('dist', { recursive: true, force: true })
for (const folder of ['cjs', 'types']) mkdirSync(`dist/${folder}`, { recursive: true })
const metafile = await split()
await Promise.all([buildForNode(metafile), buildForBundlers(metafile)])
writeTypeEntries()
writeNotices(metafile)
