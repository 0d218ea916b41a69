import { deepStrictEqual, match, ok, strictEqual } from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import { exec, node, root, scratch } from '../../support/system.js'

const cwd = scratch({
  'blog-show': '#!/bin/sh\ntouch ran; printf "[%s]" "$@"; cat; echo oops >&2; exit 3',
  'blog-die': '#!/bin/sh\nkill -TERM $$',
  'blog-post': '#!/bin/sh\necho shadowed',
  'blog-up/x': '#!/bin/sh\necho escaped',
  'blog-data': 'not executable',
})
const example = (name, ...args) =>
  exec(join(root, 'docs/examples/blog', name), args, { cwd, input: 'in', env: { PATH: `${cwd}:${process.env.PATH}` } })
const blog = (...args) => example('blog', ...args)
const offered = (...args) => JSON.parse(blog('__complete', 'json', ...args).stdout.split('\n')[2])

test('help, suggestions and completion know the executables, and run none that declares nothing', () => {
  match(
    blog('--help').stdout,
    /External commands:\n {2}die\n {2}post +Publish a post\n {2}show\n {2}stats +Count readers\n/,
  )
  match(blog('shwo').stderr, /Unknown command 'shwo'.*Did you mean 'show'/s)
  match(blog('help', 'psot').stderr, /Did you mean 'post'/)
  deepStrictEqual(offered('s'), [{ value: 'show' }, { value: 'stats', description: 'Count readers' }])
  deepStrictEqual(offered('', '-v', 'post', '--status'), [{ value: 'draft' }, { value: 'public' }])
  deepStrictEqual(offered('--', 'show'), [])
  ok(!existsSync(join(cwd, 'ran')))
})

test('the rest of the line, the streams and the exit code pass through', () => {
  deepStrictEqual(blog('-v', 'show', '--help', '$(x) y', '--', ''), {
    status: 3,
    stdout: '[--help][$(x) y][--][]in',
    stderr: 'oops\n',
  })
  strictEqual(blog('die').status, 'SIGTERM')
})

test('a path, a file that is not executable, and a word after a mistake are not run', () => {
  for (const args of [['up/x'], ['data'], ['--nope', 'show'], ['--', 'show']])
    deepStrictEqual([blog(...args).status, blog(...args).stdout], [2, ''])
})

test("a subcommand inherits its primary's options and version", () => {
  const expected = { status: 0, stdout: "{ verbose: true, title: 'Untitled', status: 'draft' }\n", stderr: '' }
  deepStrictEqual([blog('-v', 'post'), blog('post', '-v'), example('blog-post', '-v')], [expected, expected, expected])
  strictEqual(example('blog-post', '--version').stdout, '1.2.0\n')
  strictEqual(blog('help', 'post').stdout, example('blog-post', '--help').stdout)
})

test('a script is found without its extension', () => {
  const show = 'console.log(process.argv.slice(2).join())'
  const folder = scratch({
    'tool.mjs': `import { object, program } from '${join(root, 'dist/index.js')}'
      import { run } from '${join(root, 'dist/node.js')}'
      await run(program('tool', object({})), () => {}, { external: true })`,
    'tool-post.js': `#!/usr/bin/env node\n${show}`,
    'tool-built.mjs': `// argweave-primary: tool\n${show}`,
    'tool-plain.cjs': show,
    'tool-post.js.map': '{}',
    'bin/tool-ship.sh': '#!/bin/sh\necho "$1"',
    'bin/tool-far.js': show,
  })
  const tool = (...args) =>
    node([join(folder, 'tool.mjs'), ...args], { env: { PATH: `${folder}/bin:${process.env.PATH}` } })
  for (const word of ['post', 'post.js', 'built', 'plain', 'ship']) strictEqual(tool(word, 'a b').stdout, 'a b\n')
  strictEqual(tool('far').status, 2)
  match(tool('--help').stdout, /External commands:\n {2}built\n {2}post\n {2}ship\n\n/)
})

test("the script behind pnpm's shim is asked for its summary, and a shim for PowerShell is no command", () => {
  const folder = scratch({
    '.bin/blog-draft': '#!/bin/sh\nbasedir=$(dirname "$0")\nexec node  "$basedir/../draft/cli.js" "$@"\n',
    '.bin/blog-draft.ps1': '#!/usr/bin/env pwsh',
    'draft/cli.js': `// argweave-primary: blog\nconsole.log('--argweave-answer--\\n"Start a post"\\n--argweave-answer--')`,
  })
  const env = { PATH: `${folder}/.bin:${process.env.PATH}` }
  const { stdout } = exec(join(root, 'docs/examples/blog/blog'), ['--help'], { env })
  match(stdout, /External commands:\n {2}draft +Start a post\n {2}post /)
})

test.run()
