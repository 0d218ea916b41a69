// Every way in which a spec file can go wrong must fail the run.
import { deepStrictEqual } from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'uvu'
import { node, scratch } from '../support/system.js'

const PASSING = "test('passes', () => {}); test.skip('later'); test.run()"

/** The exit code and the last line, for a run of a passing file and this one. */
function outcomeOf(body) {
  const bodies = { 'good.mjs': PASSING, 'tried.mjs': body }
  const withUvu = ([name, text]) => [name, `import { test } from '${import.meta.resolve('uvu')}'\n${text}`]
  const folder = scratch(Object.fromEntries(Object.entries(bodies).map(withUvu)))
  const specs = Object.keys(bodies).map((name) => ({ name, file: join(folder, name) }))
  const script = `import { runSpecs } from '${import.meta.resolve('./run-specs.js')}'
    process.exitCode = (await runSpecs(${JSON.stringify(specs)})) ? 0 : 1`
  const { status, stdout } = node(['--input-type=module', '-e', script])
  return [status, stdout.trimEnd().split('\n').at(-1)]
}

test('the totals of the files are added up', () =>
  deepStrictEqual(outcomeOf(PASSING), [0, '2 passed, 0 failed, 2 skipped']))

for (const [name, body, passed] of [
  ['a test throws', "test('a', () => { throw new Error() }); test.run()", 1],
  ['a before hook throws', "test.before(() => { throw new Error() }); test('a', () => {}); test.run()", 1],
  ['an after hook throws', "test.after(() => { throw new Error() }); test('a', () => {}); test.run()", 1],
  ['the file does not load', 'not JavaScript', 1],
  ['a test exits', "test('a', () => process.exit(0)); test.run()", 1],
  ['test.run() is missing', "test('a', () => {})", 1],
  ['something throws after the tests', "test('a', () => void setTimeout(() => { throw 1 }, 50)); test.run()", 2],
]) {
  test(`the run fails if ${name}`, () => deepStrictEqual(outcomeOf(body), [1, `${passed} passed, 1 failed, 1 skipped`]))
}

test.run()
