// Runs the examples in the README and docs/. CONTRIBUTING.md has the conventions.
import { deepStrictEqual, ok, strictEqual } from 'node:assert/strict'
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { test } from 'uvu'
import { pages } from './support/pages.js'
import { exec, root, scratch } from './support/system.js'

// The runner gives each page a process of its own, and one more, with no page, to the checks of the whole manual.
const { SPEC_PAGE } = process.env
const ownPages = pages.filter((page) => (SPEC_PAGE ?? page) === page)
const BLOCK = /^```(\w+)\n(.*?)^```$/gms
const FILE_NAME = /^(?:\/\/|#) (\S+\.\w+)\n/

const launcher = (file) => `#!/bin/sh\nexec tsx '${join(root, file)}' "$@"\n`
const bin = scratch({
  npx: '#!/bin/sh\nexec "$@"\n',
  // What the command `tsx` does, in one process instead of two.
  tsx: `#!/bin/sh\nexec node --import '${import.meta.resolve('tsx')}' "$@"\n`,
  argweave: `#!/bin/sh\nexec node '${join(root, 'dist/argweave.js')}' "$@"\n`,
  reduce: launcher('docs/examples/reduce.ts'),
  phonebook: launcher('docs/examples/phonebook.ts'),
})
const PATH = [bin, join(root, 'node_modules/.bin'), join(root, 'docs/examples/blog'), process.env.PATH].join(':')

// A page may import any development dependency.
const withPackages = scratch()
symlinkSync(join(root, 'node_modules'), join(withPackages, 'node_modules'))

/** A project that has argweave installed, and the page's code. */
function projectFor(text) {
  const blocks = [...text.matchAll(BLOCK)]
    .filter(([, language]) => language === 'ts' || language === 'yaml')
    .map(([, , code]) => code)
  const named = blocks.filter((code) => FILE_NAME.test(code)).map((code) => [FILE_NAME.exec(code)[1], code])
  const loose = blocks.filter((code) => !FILE_NAME.test(code)).join('\n')
  const checked = loose.replace(/^(.+) \/\/ => (.+)$/gm, 'assertEqual<unknown>($1, $2)')
  const cwd = scratch(
    {
      ...Object.fromEntries(named),
      'page.ts': `import { deepStrictEqual as assertEqual } from 'node:assert'\n${checked}`,
      'package.json': '{ "type": "module" }',
      'tsconfig.json': JSON.stringify({ extends: join(root, 'spec/types/tsconfig.json'), include: ['*.ts', '*.mts'] }),
    },
    withPackages,
  )
  mkdirSync(join(cwd, 'node_modules'))
  symlinkSync(root, join(cwd, 'node_modules/argweave'))
  symlinkSync(join(root, 'docs'), join(cwd, 'docs'))
  return {
    hasCode: blocks.length > 0,
    sh: (line) => exec('sh', ['-c', `exec 2>&1; ${line}`], { cwd, env: { PATH, HOME: cwd } }),
  }
}

for (const page of ownPages) {
  const file = join(root, page)
  const text = readFileSync(file, 'utf8')

  test(`${page}: the code compiles and gives what is shown`, () => {
    const { hasCode, sh } = projectFor(text)
    if (hasCode) deepStrictEqual(sh('tsc && tsx page.ts'), { status: 0, stdout: '', stderr: '' })
    const rerun = text.replace(BLOCK, (block, language, body) => {
      const lines = language === 'console' ? body.match(/^\$ .*/gm) : undefined
      return lines
        ? `\`\`\`console\n${lines.map((line) => `${line}\n${sh(line.slice(2)).stdout}`).join('')}\`\`\``
        : block
    })
    if (process.env.UPDATE_GOLDEN) writeFileSync(file, rerun)
    else strictEqual(rerun, text)
    for (const [, target] of text.matchAll(/\]\(([\w./-]+)[#)]/g))
      ok(existsSync(join(dirname(file), target)), `broken link: ${target}`)
  })
}

if (!SPEC_PAGE) {
  test('the README lists every page', () => {
    const readme = readFileSync(join(root, 'README.md'), 'utf8')
    for (const page of pages.slice(1)) ok(readme.includes(`](${page}) |`), page)
  })

  test('every export is documented', async () => {
    const manual = pages.map((page) => readFileSync(join(root, page), 'utf8')).join('\n')
    const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
    for (const entry of Object.keys(exports).filter((name) => name !== './package.json')) {
      for (const name of Object.keys(await import(join('argweave', entry))))
        ok(new RegExp(`\`(?:new )?${name}[\`(]`).test(manual), name)
    }
  })
}

test.run()
