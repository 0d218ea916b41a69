// The second step of Node's form: each file becomes CommonJS, which a door can load in the middle of a parse.
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { build, transform } from 'esbuild'
import { lateDoors, rooms } from './doors.mjs'
import { namesTaken } from './narrowing.mjs'
import { bundling, COMMAND, fetchedBuiltins, isOwn, isShipped, LIBRARIES, moduleOf, plugin } from './shared.mjs'
import { minifying, SPLIT, STARTING } from './split.mjs'

const CREATED_REQUIRE = "process.getBuiltinModule('node:module').createRequire(import.meta.url)"

const stemOf = (file) => basename(file).replace(/-\w+\.js$/, '')

/** Maps are larger than their code. So only the files have them that call a user's functions: the start and two rooms. */
const deservesMap = (sources) =>
  sources.some((file) => /^combinators\/engine\/(?:read|ordered|awaiting)\//.test(file)) &&
  sources.filter(isOwn).every(isShipped)

/** The two thin files through which `import` and `require` reach one and the same copy of an entry. */
async function writeEntries(name, exports, requiring) {
  const exporting = (from) => `export const { ${exports.join(', ')} } = ${from}\n`
  // A plain `import` of CommonJS would have Node search that file for its exports, which doubles the time of a start.
  const entry = `let loaded
try {
  loaded = ${requiring(CREATED_REQUIRE)}
} catch (error) {
  // In a bundle that file is gone, and the bundler has followed the line below instead.
  if (typeof require === 'undefined') throw error
  loaded = ${requiring('require')}
}
${exporting('loaded')}`
  writeFileSync(`dist/${name}.js`, entry)
  const { code } = await transform(exporting(requiring('require').replace('./', '../')), {
    format: 'cjs',
    platform: 'node',
  })
  writeFileSync(`dist/cjs/${name}.js`, code)
}

/** Converts the files that `split` wrote, and writes the entries that lead to them. */
export async function buildForNode({ outputs }) {
  const files = Object.keys(outputs).filter((file) => file.endsWith('.js'))
  const fileOf = (source) => files.find((file) => outputs[file].entryPoint === `entry:${source}`)
  const importsOf = (file) => outputs[file].imports.filter(({ external }) => !external).map(({ path }) => path)
  const isEmpty = (file) => readFileSync(file, 'utf8').startsWith('//# sourceMappingURL')
  const libraries = Object.values(LIBRARIES).map(fileOf)
  // These become CommonJS. The rest serve only the command, which needs `import.meta`, and stay ES modules.
  const common = new Set([...libraries, ...rooms.map(fileOf)])
  for (const file of common) for (const path of importsOf(file)) common.add(path)

  const chunk = files.find((file) => 'lib/core/parse.ts' in outputs[file].inputs)
  const starting = Object.fromEntries(STARTING.map((name) => [name, fileOf(LIBRARIES[name])]))
  const start = [chunk, ...Object.values(starting)]
  function finalName(file) {
    if (start.includes(file)) return basename(chunk).replace(/^chunk(.*)js$/, 'start$1cjs')
    if (file === fileOf(COMMAND)) return 'argweave.js'
    if (!common.has(file)) return basename(file)
    // A library's file keeps its hash, so that in a bundle its entry cannot take a user's file for it.
    const isPlain = !libraries.includes(file) && files.filter((other) => stemOf(other) === stemOf(file)).length === 1
    return `${isPlain ? stemOf(file) : basename(file, '.js')}.cjs`
  }

  /** The expression that gives a file's exports. */
  function requiring(file, require = 'require') {
    const member = STARTING.find((name) => starting[name] === file)
    return `${require}('./${finalName(file)}')${member ? `.${member}` : ''}`
  }

  function convert(file, input) {
    const isCommon = common.has(file)
    const isMapped = deservesMap(Object.keys(outputs[file].inputs))
    // esbuild itself can turn `import()` into `require`, in fewer bytes, but only every one in a file.
    const importsOnlyOurs = isCommon && !/\bimport\((?!\s*"\.\/)/.test(readFileSync(file, 'utf8'))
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
        if (isMapped && isCommon && kind === 'import-statement') return { namespace: 'bound', path: other }
        // Anything else that leads to CommonJS, an `import()` too, goes by way of `require`.
        const isDirect =
          !common.has(other) || (isCommon && kind === 'import-statement') || (importsOnlyOurs && !start.includes(other))
        return isDirect ? { path: `./${finalName(other)}`, external: true } : { namespace: 'required', path: other }
      })
      // esbuild would look each import up at every use, through a getter, which slows the engine's rooms by a third.
      bundler.onLoad({ filter: /./, namespace: 'bound' }, ({ path }) =>
        moduleOf(`export const { ${[...new Set(namesTaken(file, `./${basename(path)}`))]} } = ${requiring(path)}`),
      )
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
      supported: { ...bundling.supported, 'dynamic-import': !importsOnlyOurs },
      sourcemap: isMapped,
      outfile: `dist/${finalName(file)}`,
      plugins: [linking, fetchedBuiltins(() => isCommon)],
    })
  }

  // The start exports plain values: esbuild's own way, a getter for each, would slow every run.
  const others = files.filter((file) => !start.includes(file))
  const shared = new Set(others.flatMap((file) => namesTaken(file, `./${basename(chunk)}`)))
  const membersOf = (file, names = outputs[file].exports) =>
    names.map((name) => `${name}: file${start.indexOf(file)}.${name}`)
  const entries = STARTING.map((name) => `${name}: { ${membersOf(starting[name])} }`)
  const startSource = [
    ...start.map((file, at) => `import * as file${at} from './${basename(file)}'`),
    `module.exports = { ${[...entries, ...membersOf(chunk, [...shared])]} }`,
  ]
  await Promise.all([
    convert(chunk, moduleOf(startSource.join('\n'))),
    ...others.filter((file) => !isEmpty(file)).map((file) => convert(file)),
  ])
  rmSync(SPLIT, { recursive: true })

  for (const [name, source] of Object.entries(LIBRARIES)) {
    await writeEntries(name, outputs[fileOf(source)].exports, (require) => requiring(fileOf(source), require))
  }
}
