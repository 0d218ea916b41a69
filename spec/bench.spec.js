// That the harness works and its peers answer rightly. How fast anything is, only the benchmark itself says.
import { deepStrictEqual, match, ok, strictEqual } from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import { exec, fixture, needing, node, nodeRelease, root, scratch } from './support/system.js'

const manual = readFileSync(join(root, 'docs/performance.md'), 'utf8')
const PLACES = /<!-- bench:([\w-]+) -->.*?<!-- \/bench -->/gs

function bench(...args) {
  const { status, stdout, stderr } = node([join(root, 'bench/.out/main.js'), '--time=5', '--runs=1', ...args])
  strictEqual(status, 0, stderr)
  return stdout
}
const figures = (...args) => JSON.parse(bench('--json', ...args)).figures

test.before(() => strictEqual(exec('npm', ['run', 'build:bench'], { cwd: root }).status, 0))

test('every peer gives the right answer on every grammar that it can express', () => {
  const workloads = 'head,serve,cp,grep,cut,psql,curl,docker,gradle,rsync,mistake'
  const rows = figures('-w', workloads, '-m', 'bytes')
  strictEqual(rows.length, 121)
  for (const { peer, median, note } of rows) {
    ok(median > 0 || note.startsWith('no '), `${peer}: ${note}`)
  }
})

test('the headline and the chart hold the geometric mean and the worst case against the fastest peer', () => {
  const chart = join(scratch(), 'chart.svg')
  const rows = figures('-w', 'cp,serve', '-p', 'arg,yargs-parser', '--chart', chart)
  const [cp, serve] = ['cp', 'serve'].map((name) =>
    Math.min(
      ...rows.filter(({ workload, peer }) => workload === name && peer !== 'argweave').map(({ ratio }) => ratio),
    ),
  )
  const [, mean, worst] = readFileSync(chart, 'utf8').match(/Geometric mean ([\d.]+)×, worst case ([\d.]+)×/)
  ok(Math.abs(mean / Math.sqrt(cp * serve) - 1) <= 0.05, mean)
  ok(Math.abs(worst / Math.min(cp, serve) - 1) <= 0.05, worst)
})

test('a workload that a peer cannot express is marked', () =>
  match(bench('-w', 'grep', '-p', 'citty'), /\| – +\|\n\n- citty: no repeated options\./))

needing(test, nodeRelease('24-oldest'))('the other measures run, check their answers and fill the page', () => {
  const measures = ['dealing', 'ordered', 'cold', 'cold-24', 'other-starts', 'lazy', 'size', 'scaling', 'completion']
  const page = join(
    scratch({ 'page.md': manual.replace(PLACES, '<!-- bench:$1 -->\nold\n<!-- /bench -->') }),
    'page.md',
  )
  const rows = figures('-m', measures.join(), '--page', page)
  deepStrictEqual([...new Set(rows.map(({ measure }) => measure))], measures)
  for (const { workload, median, note } of rows)
    ok(median > 0 || /^(no recursion|no giving back|needs Node 22)$/.test(note), workload)
  ok(rows.some(({ peer, median }) => peer === 'gunshi' && median > 0))

  const written = readFileSync(page, 'utf8')
  const filled = [...written.matchAll(PLACES)].filter(([place]) => !place.includes('\nold\n')).map(([, name]) => name)
  deepStrictEqual(filled.sort(), [...measures, 'machine'].sort())
  strictEqual(written.replace(PLACES, ''), manual.replace(PLACES, ''))
})

test('the page has one place for each measure', async () => {
  const { MEASURES } = await import('../bench/.out/report.js')
  const names = [...manual.matchAll(PLACES)].map(([, name]) => name)
  deepStrictEqual(names.sort(), [...Object.keys(MEASURES), 'machine', 'summary'].sort())
})

test("a part of the peers cannot overwrite the page's tables", () => {
  const cwd = scratch({ 'page.md': manual })
  const { status, stderr } = node([join(root, 'bench/.out/main.js'), '-p', 'arg', '--page', 'page.md'], { cwd })
  deepStrictEqual([status, stderr], [2, "The page's tables need every workload and every peer.\n"])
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
