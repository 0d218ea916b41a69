// The packed package on the oldest and the newest release of each line of Node that `engines` names, on Bun and on Deno.
import { deepStrictEqual, match } from 'node:assert/strict'
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { test } from 'uvu'
import { projectWithPeers } from './support/packed.js'
import { exec, fixture, needing, newestNode, nodeRelease, root, scratch } from './support/system.js'

const NODES = ['20', '22', '23', '24', '25', '26'].flatMap((line) => [`${line}-oldest`, line])

const RUNTIMES = {
  ...Object.fromEntries(NODES.map((name) => [`node-${name}`, [nodeRelease(name)]])),
  bun: ['bun'],
  deno: ['deno', 'run', '--allow-all'],
}

const BLOG = `import { object, program } from 'argweave'
import { run } from 'argweave/node'
await run(program('blog', object({})), () => {}, { external: true })`

const FILES = {
  'app.json': '{ "port": 8080 }',
  'app.yaml': 'port: 8080',
  'app.toml': 'port = 8080',
  'tasks.ts': `import { Sign, times } from './maths.ts'
    /** Doubles a number. */
    export const double = (n: number, { negate = false } = {}) => times(n, 2) * (negate ? Sign.Minus : Sign.Plus)
    export const zero = () => 0`,
  'maths.ts': 'export enum Sign { Minus = -1, Plus = 1 }\nexport const times = (a: number, b: number): number => a * b',
  'tasks.cjs': 'exports.greet = (name) => "Hello, " + name\nexports.zero = () => 0',
  'job.yaml': "steps:\n- cmd: echo 'a b'\n- cmd: sh -c 'exit 3'\n- cmd: echo never",
  'blog.js': BLOG,
  'blog-words.js': 'console.log(process.argv.slice(2).join())',
}

const project = () => projectWithPeers('with-peers', join(root, 'node_modules'))
const argweave = () => join(project(), 'node_modules/argweave/dist/argweave.js')
const printed = (stdout) => ({ status: 0, stdout, stderr: '' })

let cwd

test.before(() => {
  cwd = scratch(FILES, project())
  cpSync(fixture('consumer'), cwd, { recursive: true })
})

needing(test, newestNode)('the tools hold the oldest release that each range of `engines` allows', () => {
  const { engines } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  for (const [version, line] of engines.node.matchAll(/(\d+)\.\d+\.\d+/g)) {
    deepStrictEqual(exec(nodeRelease(`${line}-oldest`), ['--version']), printed(`v${version}\n`))
  }
})

for (const [name, [runtime, ...flags]] of Object.entries(RUNTIMES)) {
  const testHere = needing(test, runtime)
  // Node 23.0 calls every `require` of an ES module experimental, on standard error.
  const env = name === 'node-23-oldest' ? { NODE_NO_WARNINGS: '1' } : { DENO_NO_UPDATE_CHECK: '1' }
  const start = (...args) => exec(runtime, [...flags, ...args], { cwd, env })

  testHere(`${name}: the smoke program`, () => deepStrictEqual(start('smoke.mjs'), printed('ok\n')))

  testHere(`${name}: argweave run`, () => {
    deepStrictEqual(start(argweave(), 'run', 'tasks.ts', 'double', '21', '--negate'), printed('-42\n'))
    deepStrictEqual(start(argweave(), 'run', 'tasks.cjs', 'greet', 'Ada'), printed('Hello, Ada\n'))
  })

  testHere(`${name}: a job`, () => {
    const { status, stdout, stderr } = start(argweave(), 'job', 'job.yaml')
    deepStrictEqual([status, stdout], [3, 'a b\n'], stderr)
  })

  testHere(`${name}: a git-style command`, () => deepStrictEqual(start('blog.js', 'words', 'a b'), printed('a b\n')))
}

/** Checks a binary `blog` that `compile(file)` makes, from another folder. */
function findsCommandsBesideIt(compile) {
  const folder = scratch({
    'blog-post': '#!/bin/sh\necho "posted $1"',
    'blog-words.js': `// argweave-primary: blog\n${FILES['blog-words.js']}`,
  })
  const { status, stderr } = compile(join(folder, 'blog'))
  deepStrictEqual(status, 0, stderr)
  const blog = (...args) => exec(join(folder, 'blog'), args, { cwd: scratch(), env: { NODE_NO_WARNINGS: '1' } })
  deepStrictEqual([blog('post', 'it'), blog('words', 'a b')], [printed('posted it\n'), printed('a b\n')])
  match(blog('--help').stdout, /External commands:\n {2}post\n {2}words\n/)
}

needing(test, 'bun')('a binary that Bun compiled finds the commands beside it', () =>
  findsCommandsBesideIt((file) => exec('bun', ['build', '--compile', 'blog.js', '--outfile', file], { cwd })),
)

// conda-forge's Node is a launcher for a shared library, and cannot be made into one.
const wholeNode = nodeRelease('26-oldest')

needing(test, wholeNode)("so does Node's single executable", () =>
  findsCommandsBesideIt((output) => {
    const main = join(scratch(), 'blog.mjs')
    buildSync({ entryPoints: [join(cwd, 'blog.js')], bundle: true, platform: 'node', format: 'esm', outfile: main })
    const settings = scratch({ 'sea.json': JSON.stringify({ main, mainFormat: 'module', output }) })
    return exec(wholeNode, ['--build-sea', 'sea.json'], { cwd: settings })
  }),
)

test.run()
