// The packed package's declarations, as users' compilers see them.
import { deepStrictEqual, doesNotMatch, match, notStrictEqual, strictEqual } from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import { ENTRIES, OK, projectWith, projectWithPackage, tool } from './support/consumer.js'
import { succeed, tarball } from './support/packed.js'
import { exec, inTools, needing, node, root } from './support/system.js'

const [leastCompiler, olderCompiler] = ['least', 'too-old'].map((age) => inTools(`typescript-${age}/bin/tsc`))
const strictly = (module, ...more) => ['--strict', '--target', 'es2022', '--module', module, ...more]
const cwd = projectWithPackage()

test('publint has no complaint, nor arethetypeswrong in any profile', () => {
  succeed(tool('publint'), ['--strict', tarball()], root)
  // The other profiles only leave checks out.
  succeed(tool('attw'), ['--profile', 'strict', tarball()], root)
})

test('the types arrive whole in ES modules, in CommonJS and for a bundler', () => {
  succeed(tool('tsc'), strictly('node16', '--outDir', 'node16', 'typed.mts', 'typed.cts'), cwd)
  succeed(tool('tsc'), strictly('commonjs', '--outDir', 'commonjs', 'typed.ts'), cwd)
  succeed(tool('tsc'), strictly('esnext', '--moduleResolution', 'bundler', '--noEmit', 'typed.ts'), cwd)
  for (const file of ['node16/typed.mjs', 'node16/typed.cjs', 'commonjs/typed.js']) {
    strictEqual(succeed(process.execPath, [file], cwd), '1 string function\n')
  }
})

needing(
  test,
  leastCompiler,
  olderCompiler,
)('TypeScript 5.4 is enough, and an older one says that it is not', () => {
  for (const [module, ...files] of [
    ['node16', 'typed.mts', 'typed.cts', 'library.mts'],
    ['commonjs', 'typed.ts'],
  ]) {
    succeed(leastCompiler, strictly(module, '--noEmit', ...files), cwd)
    const { status, stdout } = exec(olderCompiler, strictly(module, '--noEmit', '--skipLibCheck', files[0]), { cwd })
    notStrictEqual(status, 0)
    strictEqual(stdout.match(/needs-typescript-5\.4-or-later\.d\.ts' is not a module/g).length, ENTRIES.length)
  }
  match(readFileSync(join(root, 'README.md'), 'utf8'), /TypeScript 5\.4/)
})

needing(
  test,
  'pnpm',
  leastCompiler,
)('under pnpm, a package can declare whatever any function gives it', async () => {
  const project = projectWith('pnpm', 'add', '--prefer-offline', tarball())
  deepStrictEqual(node(['smoke.mjs'], { cwd: project }), OK)
  const compile = (compiler, ...files) =>
    succeed(compiler, strictly('node16', '--declaration', '--skipLibCheck', '--outDir', 'out', ...files), project)
  for (const compiler of [tool('tsc'), leastCompiler]) compile(compiler, 'library.mts', 'library.cts')
  doesNotMatch(readFileSync(join(project, 'out/library.d.mts'), 'utf8'), /\bany\b|fp-ts|node_modules/)
  // Each entry by itself, since a type must be found without the others having been imported.
  for (const entry of ENTRIES) {
    const exported = Object.entries(await import(entry)).filter(([name]) => /^[a-z]/.test(name))
    const lines = exported.map(([name, value]) => {
      const type = typeof value === 'function' ? `ReturnType<typeof entry.${name}>` : `typeof entry.${name}`
      return `export const ${name} = some<${type}>()`
    })
    const head = [`import * as entry from '${entry}'`, 'declare function some<T>(): T']
    writeFileSync(join(project, 'results.mts'), [...head, ...lines].join('\n'))
    compile(tool('tsc'), 'results.mts')
  }
})

test.run()
