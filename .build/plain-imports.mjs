// Two changes to the imports of the bundlers' form, which make a bundle smaller and quicker to start.
import { readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, resolve } from 'node:path'
import { parseSync, Visitor } from 'oxc-parser'
import { namesTaken, statementsIn } from './narrowing.mjs'
import { fromRoot, isOwn, moduleOf, plugin } from './shared.mjs'

const isLibrary = (specifier) => !/^\.|^fp-ts\//.test(specifier) && !isBuiltin(specifier)

/** Whether this is one of our own files, and one that sets up no library as it loads. */
function isLight(specifier, folder) {
  if (!specifier?.startsWith('.')) return false
  const statements = statementsIn(resolve(folder, specifier.replace(/js$/, 'ts')))
  return !statements.some(({ source }) => source && isLibrary(source.value))
}

/** The code before an `import()`, with the room in its place. Names are taken one by one, so that a bundler drops the rest. */
function withRoom(before, room) {
  const [declaration, names] = /const \{ ([\w, ]+) \} = await $/.exec(before) ?? []
  if (names)
    return `${before.slice(0, -declaration.length)}const ${names.split(', ').map((name) => `${name} = ${room}.${name}`)}`
  return before.endsWith('await ') ? before.replace(/await $/, ` ${room}`) : `${before}Promise.resolve(${room})`
}

/**
 * Makes an `import()` of a light file a plain import, as a door is. Otherwise a bundler would wrap that file and all that
 * it imports, the engine included, each in a function of its own.
 */
export const openRooms = plugin('open-rooms', (bundler) =>
  bundler.onLoad({ filter: /\.ts$/, namespace: 'file' }, ({ path }) => {
    let contents = readFileSync(path, 'utf8')
    if (!contents.includes('import(')) return undefined
    const imports = []
    new Visitor({ ImportExpression: (node) => imports.push(node) }).visit(parseSync(path, contents).program)
    for (const { start, end, source } of imports
      .reverse()
      .filter(({ source }) => isLight(source.value, dirname(path)))) {
      const [before, room] = [contents.slice(0, start), `room${start}`]
      contents = `${withRoom(before, room)}${contents.slice(end)}\nimport * as ${room} from '${source.value}'`
    }
    return { contents, loader: 'ts' }
  }),
)

/** Whether a function that passes its arguments on can stand in for this export, in a file with this text. */
function canForward(name, value, text) {
  const isFunction = typeof value === 'function' && /^[a-z]/.test(name)
  // `realpathSync.native` and `promisify(execFile)` need members of the function itself.
  return isFunction && !text.includes(`${name}.`) && Object.getOwnPropertySymbols(value).length === 0
}

/** Fetches one of Node's own modules at the call of its function. A class or a constant is fetched at once. */
export const lateBuiltins = plugin('late-builtins', (bundler) => {
  bundler.onResolve({ filter: /^node:/ }, ({ path, importer, kind }) => {
    if (kind !== 'import-statement' || !isOwn(fromRoot(importer))) return undefined
    const names = namesTaken(importer, path)
    if (names.includes(undefined)) return undefined
    const text = readFileSync(importer, 'utf8')
    const lines = names.map((name) => {
      const fetched = `process.getBuiltinModule('${path}').${name}`
      const isLate = canForward(name, process.getBuiltinModule(path)[name], text)
      return `export const ${name} = ${isLate ? `(...args) => ${fetched}(...args)` : fetched}`
    })
    return { namespace: 'late-builtin', path, suffix: `?${fromRoot(importer)}`, pluginData: lines.join('\n') }
  })
  bundler.onLoad({ filter: /./, namespace: 'late-builtin' }, ({ pluginData }) => moduleOf(pluginData))
})
