import { deepStrictEqual } from 'node:assert/strict'
import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import * as core from 'argweave'
import { test } from 'uvu'
import { exec, root, scratch } from '../support/system.js'
import { rowsOf } from './guide.js'

test("argweave's side of every row compiles", () => {
  const source = `
    import { ${Object.keys(core)} } from 'argweave'
    import { CliError, run } from 'argweave/node'
    declare const f: (given: unknown) => number, main: () => void, argv: string[]
    declare const load: <Module>(module: Module) => Promise<Module>
    const a = flag('-a'), b = flag('-b'), c = flag('-c'), grammar = object({ a, b, c }), app = program('app', grammar)
    ${[...rowsOf('commander'), ...rowsOf('yargs')].map(([, ours]) => `void ${ours}`).join('\n')}`
  const cwd = scratch({ 'rows.mts': source })
  mkdirSync(join(cwd, 'node_modules'))
  symlinkSync(root, join(cwd, 'node_modules/argweave'))
  const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext']
  const { status, stdout } = exec(join(root, 'node_modules/.bin/tsc'), [...flags, 'rows.mts'], { cwd })
  deepStrictEqual({ status, stdout }, { status: 0, stdout: '' })
})

test.run()
