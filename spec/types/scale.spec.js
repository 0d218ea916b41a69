import { deepStrictEqual, ok } from 'node:assert/strict'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import { exec, root, scratch } from '../support/system.js'

function compile(source) {
  const cwd = scratch({ 'big.mts': source })
  mkdirSync(join(cwd, 'node_modules'))
  symlinkSync(root, join(cwd, 'node_modules/argweave'))
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2023', '--declaration', '--emitDeclarationOnly']
  deepStrictEqual(exec(join(root, 'node_modules/.bin/tsc'), [...flags, 'big.mts'], { cwd }), {
    status: 0,
    stdout: '',
    stderr: '',
  })
  return readFileSync(join(cwd, 'big.d.mts'), 'utf8')
    .replace(/import\("argweave"\)\./g, '')
    .replace(/\s+/g, ' ')
}

const IMPORTS =
  "import { chain, choice, command, dispatch, flag, integer, object, option, type Infer } from 'argweave'\n"

test('100 commands of 20 options each type-check, and narrow', () => {
  const kinds = [
    "flag('--x')",
    "option('--x', integer()).default(1)",
    "option('--x', choice(['a', 'b'])).many().describe('x')",
  ]
  const fields = (at) => Array.from({ length: 20 }, (_, n) => `o${at}_${n}: ${kinds[n % 3].replace('x', `o${n}`)}`)
  const each = (write) => Array.from({ length: 100 }, (_, at) => write(at)).join(',\n')
  const declared = compile(`${IMPORTS}const steps = chain(${each((at) => `command('c${at}', { ${fields(at)} })`)})
    export const done = (all: Infer<typeof steps>) => dispatch(all, { ${each((at) => `c${at}: (args) => args.o${at}_1`)} })`)
  ok(declared.includes('=> Promise<number[]>'))
})

test('an exported grammar has a type that reads as if written by hand', () => {
  const declared =
    compile(`${IMPORTS}export const app = object({ v: flag('-v'), go: command('go', { n: option('-n', choice([1, 2])).optional() }) })
    export const port = option('-p', integer()).default(80)`)
  ok(
    declared.includes('app: ObjectGrammar<{ v: boolean; go: { command: "go"; args: { n: 1 | 2 | undefined; }; }; }>'),
    declared,
  )
  ok(declared.includes('port: SettledOptionGrammar<number>'), declared)
})

test.run()
