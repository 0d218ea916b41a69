import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { chain, command, dispatch, left, oneOf, parse, program, right } from 'argweave'
import { CliError, UsageError } from 'argweave/node'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { test } from 'uvu'
import { runInProcess } from '../../support/in-process.js'

const steps = chain(command('a'), command('b'), command('c'))
const app = program('app', oneOf(command('do', steps), command('rest')))
const giving = (returned, settings) => runInProcess(app, 'rest', () => returned, settings)
const failed = (stderr, status = 1) => ({ status, stdout: '', stderr })
const FINE = { status: 0, stdout: '', stderr: '' }

test('a Left is a failure with its message, however it arrives', async () => {
  for (const returned of [left('boom'), Promise.resolve(left('boom')), TE.left('boom'), () => left('boom')]) {
    deepStrictEqual(await giving(returned, { onError: () => 9 }), failed('boom\n'))
  }
})

test('whatever a Left holds is put into words', async () => {
  for (const [reason, text] of [
    [new Error('No link.'), 'No link.'],
    [new RangeError(), 'RangeError'],
    [parse(steps, ['x']).left, parse(steps, ['x']).left.message],
    [['No name.', new Error('No age.')], 'No name.\nNo age.'],
    [{ code: 404 }, '{ code: 404 }'],
    [undefined, 'undefined'],
    ['\u001b[2J', '\\x1b[2J'],
  ]) {
    deepStrictEqual(await giving(left(reason)), failed(`${text}\n`))
  }
  match((await giving(left(new Error('No.')), { showCause: true })).stderr, /^No\.\ncaused by: Error: No\.\n +at /)
})

test('a CliError in a Left keeps its exit code', async () => {
  deepStrictEqual(await giving(left(new CliError('No.', { exitCode: 66 }))), failed('No.\n', 66))
  deepStrictEqual(
    await giving(left(new UsageError('No.'))),
    failed("error: No.\nFor usage, try 'app rest --help'.\n", 2),
  )
})

test('a task is run once, and one that rejects is an exception', async () => {
  let runs = 0
  deepStrictEqual(await giving(TE.fromIO(() => runs++)), FINE)
  strictEqual(runs, 1)
  strictEqual((await giving(() => Promise.reject(new Error('bug')), { onError: () => 9 })).status, 9)
})

test('other values are left alone', async () => {
  const refuse = () => {
    throw new Error('called')
  }
  const ring = [1]
  ring.push(ring)
  const callable = Object.assign(() => refuse(), { cancel() {} })
  for (const returned of [right(refuse), { _tag: 'Left' }, (_request) => refuse(), class {}, callable, ring, 3, null]) {
    deepStrictEqual(await giving(returned), FINE)
  }
})

test('each Left among what dispatch gave is reported, and no task runs after one', async () => {
  const ran = []
  const task = (name, outcome) => () => async () => ran.push(name) && outcome
  const running = (handlers) => runInProcess(app, 'do a b c', (step) => dispatch(step, { do: handlers }))
  deepStrictEqual(
    await running({ a: () => left('no a'), b: () => right(1), c: () => left('no c') }),
    failed('no a\nno c\n'),
  )
  deepStrictEqual(await running({ a: task('a', right(1)), b: task('b', left('no b')), c: task('c') }), failed('no b\n'))
  deepStrictEqual(ran, ['a', 'b'])
})

test('a Left from a hook counts too, and stops what would follow', async () => {
  const ran = []
  const after = () => void ran.push('after')
  deepStrictEqual(
    await runInProcess(app, 'rest', () => ran.push('main'), { before: TE.left.bind(null, 'no'), after }),
    failed('no\n'),
  )
  deepStrictEqual(await giving(left('no'), { after }), failed('no\n'))
  deepStrictEqual(await giving(undefined, { after: () => left('late') }), failed('late\n'))
  deepStrictEqual(ran, [])
})

test.run()
