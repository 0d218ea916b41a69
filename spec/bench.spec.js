// That the harness works and its peers answer rightly. How fast anything is, only the benchmark itself says.
import { deepStrictEqual, match, ok, strictEqual } from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import { exec, fixture, node, root, scratch } from './support/system.js'

function bench(...args) {
  const { status, stdout, stderr } = node([join(root, 'bench/.out/main.js'), '--time=5', '--runs=1', ...args])
  strictEqual(status, 0, stderr)
  return stdout
}
const figures = (...args) => JSON.parse(bench('--json', ...args)).figures

test.before(() => strictEqual(exec('npm', ['run', 'build:bench'], { cwd: root }).status, 0))

test('every peer gives the right answer, and the chart shows each', () => {
  const chart = join(scratch(), 'chart.svg')
  const rows = figures('-w', 'small', '-m', 'warm', '--chart', chart)
  strictEqual(rows.filter(({ median, ratio }) => median > 0 && ratio > 0).length, 10)
  strictEqual(readFileSync(chart, 'utf8').match(/<rect x=/g).length, 10)
})

test('a workload that a peer cannot express is marked', () =>
  match(bench('-w', 'chain', '-p', 'arg', '-m', 'warm'), /arg +cannot express it/))

test('a basic parser is at most 15 kB gzipped', () => {
  const { median } = figures('-p', 'argweave', '-m', 'size').find(({ workload }) => workload === 'gzipped')
  ok(median <= 15_000, `${median} bytes`)
})

test("it measures a user's own grammar and lines", () => {
  const folder = scratch({
    'g.mjs': `export { ship as default } from '${fixture('ship-grammar.js')}'`,
    lines: 'status\r\n\r\nnope\r\n',
  })
  const rows = figures('--grammar', join(folder, 'g.mjs'), '--lines', join(folder, 'lines'))
  deepStrictEqual(
    rows.map(({ measure, note }) => `${measure}: ${note}`),
    ['warm: 1 of 2 lines refused', 'bytes: 1 of 2 lines refused'],
  )
})

test.run()
