import { deepStrictEqual, rejects, strictEqual } from 'node:assert/strict'
import { setImmediate } from 'node:timers/promises'
import { dispatch, integer, isLeft, isRight, match, option, parse } from 'argweave'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { test } from 'uvu'
import { step } from '../../support/cases.js'

test('handlers are awaited left to right, and the first that throws stops the rest', async () => {
  const calls = []
  const handlers = {
    slow: async (args) => calls.push(await setImmediate(args)),
    fast: (args) => calls.push(args),
    fail: () => Promise.reject(new Error('no')),
  }
  deepStrictEqual(await dispatch([step('slow', 'a'), step('fast', 'b')], handlers), [1, 2])
  strictEqual(await dispatch(step('fast', 'c'), handlers), 3)
  await rejects(dispatch([step('fail'), step('fast', 'd')], handlers), /no/)
  await rejects(dispatch([step('fast', 'e'), step('toString')], handlers), /no handler for the command 'toString'/)
  deepStrictEqual(calls, ['a', 'b', 'c'])
})

test('nested handlers take subcommands, and all are found before any is called', async () => {
  const calls = []
  const db = {
    seed(args) {
      return calls.push([this === db, args])
    },
  }
  strictEqual(await dispatch(step('db', step('seed', 'a')), { db }), 1)
  deepStrictEqual(await dispatch([step('db', [step('seed', 'b'), step('seed', 'c')])], { db }), [[2, 3]])
  for (const name of ['drop', '__proto__']) {
    const steps = [step('db', step('seed')), step('db', step(name))]
    await rejects(dispatch(steps, { db }), { message: `dispatch() has no handler for the command 'db ${name}'.` })
  }
  await rejects(dispatch(step('db', { url: 'x' }), { db }), /args of 'db' are not a command/)
  deepStrictEqual(calls.flat(), [true, 'a', true, 'b', true, 'c'])
})

test('an optional command that was not given calls nothing', async () => {
  const seed = () => Promise.reject(new Error('called'))
  strictEqual(await dispatch(undefined, { seed }), undefined)
  strictEqual(await dispatch({ command: 'db', args: undefined }, { db: { seed } }), undefined)
})

test("results are fp-ts's own Either", () => {
  const doubled = (argv) =>
    pipe(
      parse(option('-n', integer()), argv),
      E.map((n) => n * 2),
      E.mapLeft(({ kind }) => kind),
    )
  deepStrictEqual([doubled(['-n2']), doubled([])], [E.right(4), E.left('missing-option')])
  deepStrictEqual([isRight(doubled(['-n2'])), isLeft(doubled(['-n2']))], [true, false])
  strictEqual(match(String, Number)(doubled([])), 'missing-option')
})

test.run()
