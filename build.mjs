// Builds dist/ with esbuild. Start-up time grows with the number of files loaded, so a plain run loads three:
// index.js, core.js (all that is free of Node) and node.js. Whatever else there is loads on demand.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, relative, resolve, sep } from 'node:path'
import { build } from 'esbuild'
import { deferCostlyExpressions, tuneForStart } from './tune.mjs'

const manifest = JSON.parse(readFileSync('package.json', 'utf8'))

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name.replaceAll(sep, '/')}`)
    .sort()

const CORE = [...sourcesIn('combinators'), ...sourcesIn('lib/core').filter((source) => source !== 'lib/core/index.ts')]

// Modules whose exports are all public in node.js, and of which there must be only one copy.
const NODE = ['lib/system/cli-error.ts', 'lib/node/run.ts', 'lib/node/path.ts', 'lib/node/invoke.ts']

// A bundler cannot tell which methods are used. These are the ones that argweave calls, directly or not.
const PARSIMMON_METHODS = ['atLeast', 'many', 'map', 'result', 'times']

/** Marks the calls in one-line top-level declarations as free of effects. */
const markPure = (code) =>
  code.replace(/^(?:export )?var \w+ = (?!function).*;$/gm, (line) => line.replace(/[\w.]+\(/g, '/* @__PURE__ */ $&'))

/** Parsimmon, which is pinned, as an ES module without the parts that are not used. */
const trimParsimmon = (code) =>
  code
    .replace(/^Parsimmon\.Binary = [^;]+;|^Parsimmon\[.+|^module\.exports.+|^_\[.+|^var (?:end |.+\.desc\().+/gm, '')
    .replace(/^(var \w+ = )(?=Parsimmon\(function)/gm, '$1/* @__PURE__ */ ')
    .replace(/^_\.(\w+) = (?:function[\s\S]+?^}|[\w.]+);/gm, (method, name) =>
      PARSIMMON_METHODS.includes(name) ? method : '',
    )
    .replace(/^Parsimmon\.(\w+) = (\w+);/gm, (_, name, value) =>
      code.includes(`\nfunction ${value}(`) ? `export { ${value} as ${name} };` : '',
    )

/** Lets the bundler drop the parts of fp-ts and Parsimmon that are not used. */
const shakeable = {
  name: 'shakeable',
  setup(bundler) {
    bundler.onResolve({ filter: /^fp-ts\/lib\// }, ({ path, kind, resolveDir }) =>
      bundler.resolve(path.replace('/lib/', '/es6/'), { kind, resolveDir }),
    )
    bundler.onResolve({ filter: /^parsimmon$/ }, () => ({ path: resolve('node_modules/parsimmon/src/parsimmon.js') }))
    bundler.onLoad({ filter: /fp-ts[\\/]es6[\\/]|parsimmon[\\/]src[\\/]/ }, ({ path }) => {
      const code = readFileSync(path, 'utf8')
      return { contents: markPure(basename(path) === 'parsimmon.js' ? trimParsimmon(code) : code) }
    })
  },
}

/** A segmenter and the emoji table take about as long to build as Node takes to start, and ASCII needs neither. */
const lazyUnicode = {
  name: 'lazy-unicode',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/](?:string-width|wrap-ansi)[\\/]index\.js$/ }, ({ path }) => {
      let contents = readFileSync(path, 'utf8')
      for (const [line, name, value] of contents.matchAll(/^const (\w+) = (.*(?:Intl\.Segmenter|RGI_Emoji).*);$/gm)) {
        const uses = contents
          .replace(line, '')
          .replace(new RegExp(`\\b${name}\\b`, 'g'), () => `(${name} ??= ${value})`)
        contents = `let ${name};\n${uses}`
      }
      return { contents }
    })
  },
}

/** Leaves an import out of the bundle when `fileFor` names the file in dist/ that holds its module. */
const redirect = (fileFor) => ({
  name: 'redirect',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.|^fp-ts\/lib\/Either/ }, ({ path, resolveDir, kind }) => {
      const source = relative('.', resolve(resolveDir, path)).replaceAll(sep, '/').replace(/\.js$/, '.ts')
      const file = path[0] !== '.' || CORE.includes(source) ? 'core' : kind !== 'entry-point' && fileFor(source, kind)
      return file ? { path: `./${file}.js`, external: true } : undefined
    })
  },
})

const inputs = new Set()

async function bundle(options) {
  const { metafile } = await build({
    bundle: true,
    format: 'esm',
    target: 'es2023',
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['yaml', ...Object.keys(manifest.peerDependencies)],
    minifySyntax: true,
    metafile: true,
    logLevel: 'warning',
    ...options,
  })
  for (const input of Object.keys(metafile.inputs)) inputs.add(input)
}

rmSync('dist', { recursive: true, force: true })

// Where a delay would be felt, an entry is one file. The others share chunks.
const whole = { index: 'lib/core/index.ts', node: 'lib/node/index.ts', query: 'lib/node/shells/query.ts' }
const onDemand = {}
await bundle({
  entryPoints: whole,
  outdir: 'dist',
  plugins: [
    redirect((source, kind) => {
      if (kind !== 'dynamic-import') return undefined
      const name = basename(source, '.ts')
      if (!whole[name]) onDemand[name] = source
      return name
    }),
  ],
})

await bundle({
  entryPoints: {
    ...onDemand,
    help: 'lib/help/index.ts',
    completion: 'lib/completion/index.ts',
    console: 'lib/console/index.ts',
    argweave: 'lib/bin/main.ts',
  },
  outdir: 'dist',
  splitting: true,
  plugins: [lazyUnicode, redirect((source) => NODE.includes(source) && 'node')],
})
chmodSync('dist/argweave.js', 0o755)

// core.js exports just what the other files turned out to import.
const built = readdirSync('dist').filter((name) => name.endsWith('.js'))
const clauses = built.flatMap(
  (name) => readFileSync(`dist/${name}`, 'utf8').match(/(?<=import \{)[^}]+(?=\} from "\.\/core\.js")/g) ?? [],
)
const wanted = new Set(clauses.flatMap((clause) => clause.split(',').map((name) => name.trim().split(' ')[0])))
const everything = ['fp-ts/lib/Either.js', ...CORE.map((source) => `./${source}`)]
await bundle({
  stdin: { contents: `export { ${[...wanted].sort()} } from 'everything'`, resolveDir: '.' },
  outfile: 'dist/core.js',
  platform: 'neutral',
  plugins: [
    shakeable,
    {
      name: 'everything',
      setup(bundler) {
        const contents = everything.map(
          (path, at) => `export ${at ? '*' : '{ isLeft, isRight, left, matchW, right }'} from '${path}'`,
        )
        bundler.onResolve({ filter: /^everything$/ }, ({ path }) => ({ path, namespace: path }))
        bundler.onLoad({ filter: /./, namespace: 'everything' }, () => ({
          contents: contents.join('\n'),
          resolveDir: '.',
        }))
      },
    },
  ],
})

for (const name of [...built, 'core.js']) deferCostlyExpressions(`dist/${name}`)
tuneForStart(['dist/index.js', 'dist/core.js', 'dist/node.js'], ['dist/query.js'])

function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file))
  return `${name} ${version}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`
}

const bundled = new Set([...inputs].flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []))
writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  [...bundled]
    .sort()
    .map(noticeOf)
    .join(`\n${'-'.repeat(80)}\n\n`),
)
