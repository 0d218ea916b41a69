// Builds dist/ with esbuild. Start-up time grows with the number of files loaded, so all that a plain parse needs
// is one file, dist/core.js, which every entry point shares.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { relative, resolve, sep } from 'node:path'
import { build } from 'esbuild'

const manifest = JSON.parse(readFileSync('package.json', 'utf8'))

const entryPoints = {
  index: 'lib/index.ts',
  help: 'lib/help/index.ts',
  completion: 'lib/completion/index.ts',
  node: 'lib/node/index.ts',
  console: 'lib/console/index.ts',
  argweave: 'lib/command/main.ts',
}

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name.replaceAll(sep, '/')}`)
    .sort()

const core = [
  ...sourcesIn('combinators'),
  ...sourcesIn('lib/argv'),
  'lib/dispatch.ts',
  'lib/parse.ts',
  'lib/sources/fill.ts',
  'lib/sources/origins.ts',
]

const markPure = (code) => code.replace(/^((?:export )?var \w+ = )(?=[\w.]+\()/gm, '$1/* @__PURE__ */ ')

/** Lets the bundler drop the parts of fp-ts and Parsimmon that are not used. */
const shakeable = {
  name: 'shakeable',
  setup(bundler) {
    bundler.onResolve({ filter: /^fp-ts\/lib\// }, ({ path, kind, resolveDir }) =>
      bundler.resolve(path.replace('/lib/', '/es6/'), { kind, resolveDir }),
    )
    bundler.onLoad({ filter: /fp-ts[\\/]es6[\\/]/ }, ({ path }) => ({ contents: markPure(readFileSync(path, 'utf8')) }))
    bundler.onResolve({ filter: /^parsimmon$/ }, () => ({ path: resolve('node_modules/parsimmon/src/parsimmon.js') }))
    // Parsimmon is CommonJS, and pinned: its static members become exports, and its methods stay as they are.
    bundler.onLoad({ filter: /parsimmon[\\/]src[\\/]/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8')
        .replace(/^Parsimmon\.Binary = [^;]+;|^Parsimmon\[.+|^module\.exports.+/gm, '')
        .replace(/^Parsimmon\.(\w+) = (\w+);/gm, 'export { $2 as $1 };')
        .replace(/^(var \w+ = )(\w+\(.*\))(\.desc\(.*\));/gm, '$1/* @__PURE__ */ (() => $2$3)();')
        .replace(/^(var \w+ = )(?=\w+\()/gm, '$1/* @__PURE__ */ '),
    }))
  },
}

/** Points every import of a core module at dist/core.js. */
const sharedCore = {
  name: 'shared-core',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.|^fp-ts\/lib\/Either/ }, ({ path, resolveDir }) => {
      const source = relative('.', resolve(resolveDir, path)).replaceAll(sep, '/').replace(/\.js$/, '.ts')
      return path[0] !== '.' || core.includes(source) ? { path: './core.js', external: true } : undefined
    })
  },
}

const common = { bundle: true, format: 'esm', target: 'es2023', metafile: true, logLevel: 'warning' }

rmSync('dist', { recursive: true, force: true })
const builds = await Promise.all([
  build({
    ...common,
    stdin: {
      contents: [
        "export { isLeft, isRight, left, matchW, right } from 'fp-ts/lib/Either.js'",
        ...core.map((source) => `export * from './${source}'`),
      ].join('\n'),
      resolveDir: '.',
    },
    outfile: 'dist/core.js',
    platform: 'neutral',
    plugins: [shakeable],
  }),
  build({
    ...common,
    entryPoints,
    outdir: 'dist',
    platform: 'node',
    mainFields: ['module', 'main'],
    splitting: true,
    external: ['yaml', ...Object.keys(manifest.peerDependencies ?? {})],
    plugins: [sharedCore, shakeable],
  }),
])

chmodSync('dist/argweave.js', 0o755)

function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file))
  return `${name} ${version}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`
}

const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs))
const bundled = new Set(inputs.flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []))
writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  [...bundled]
    .sort()
    .map(noticeOf)
    .join(`\n${'-'.repeat(80)}\n\n`),
)
