// Which prompts are asked, and in what order.
import { deepStrictEqual, match } from 'node:assert/strict'
import { PassThrough } from 'node:stream'
import { choice, flag, object, oneOf, option, program, string } from 'argweave'
import { run } from 'argweave/node'
import { test } from 'uvu'
import { argvOf } from '../support/cases.js'

/** The result for these answers, or the error. */
async function answered(grammar, answers, line = '') {
  let result
  const stderr = { write: (text) => (result = text) }
  await run(
    program('app', grammar),
    (value) => {
      result = value
    },
    {
      argv: argvOf(line),
      env: {},
      embedded: true,
      answers,
      stderr,
    },
  )
  return result
}

const text = (name) => option(name, string())
const report = oneOf(
  object({ format: option('--format', choice(['json'])).prompt(), indent: text('--indent').prompt() }),
  object({ format: option('--format', choice(['csv'])).prompt(), delimiter: text('--delimiter').prompt() }),
)

test('the answer for a shared option chooses the alternative, whose questions follow', async () => {
  deepStrictEqual(await answered(report, { '--format': 'csv', '--delimiter': ';' }), { format: 'csv', delimiter: ';' })
  deepStrictEqual(await answered(report, { '--format': 'json', '--indent': '2' }), { format: 'json', indent: '2' })
})

test("the list for a shared option offers every alternative's values", async () => {
  const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode() {} })
  let screen = ''
  const replies = [
    ['csv', 'csv\r'],
    ['--delimiter', ';\r'],
  ]
  function write(shown) {
    screen += shown
    if (replies[0] && screen.includes(replies[0][0])) setImmediate((typed) => stdin.write(typed), replies.shift()[1])
  }
  const output = { isTTY: true, columns: 80, rows: 20, write }
  let result
  const settings = { argv: [], env: { NO_COLOR: '1' }, embedded: true, stdin, stdout: output, stderr: output }
  await run(
    program('app', report),
    (value) => {
      result = value
    },
    settings,
  )
  match(screen, /json.*csv/s)
  deepStrictEqual(result, { format: 'csv', delimiter: ';' })
})

test('a question that .requires() has ruled out is skipped', async () => {
  const secure = (tls) => object({ cert: text('--cert').optional().prompt(), tls }).requires('cert', 'tls')
  deepStrictEqual(await answered(secure(flag('--tls')), {}), { cert: undefined, tls: false })
  deepStrictEqual(await answered(secure(flag('--tls')), { '--cert': 'c' }, '--tls'), { cert: 'c', tls: true })
  const asking = secure(flag('--tls').prompt())
  deepStrictEqual(await answered(asking, { '--tls': true, '--cert': 'c' }), { cert: 'c', tls: true })
  deepStrictEqual(await answered(asking, { '--tls': false }), { cert: undefined, tls: false })
})

test('when sees earlier answers', async () => {
  const stage = option('--stage', choice(['test', 'live'])).prompt()
  const ticket = text('--ticket')
    .optional()
    .prompt('Ticket?', { when: ({ resultOf }) => resultOf(stage) === 'live' })
  const grammar = object({ stage, ticket })
  deepStrictEqual(await answered(grammar, { '--stage': 'live', '--ticket': '7' }), { stage: 'live', ticket: '7' })
  deepStrictEqual(await answered(grammar, { '--stage': 'test' }), { stage: 'test', ticket: undefined })
})

test.run()
