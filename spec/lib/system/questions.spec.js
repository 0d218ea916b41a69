// What keys do at each kind of question, on streams that pass for a terminal.
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert/strict'
import { PassThrough } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { stripVTControlCharacters } from 'node:util'
import { choice, list, object, option, program, string } from 'argweave'
import { path, run } from 'argweave/node'
import { test } from 'uvu'
import { scratch } from '../../support/system.js'

const [ENTER, TAB, UP, DOWN, LEFT, BACKSPACE] = ['\r', '\t', '\u001b[A', '\u001b[B', '\u001b[D', '\u007f']

/** Asks for the item and types each chunk in turn. Gives the result, and all that was drawn. */
async function asked(item, chunks, { keyboard = { setRawMode() {} }, rows, columns } = {}) {
  const stdin = Object.assign(new PassThrough(), { isTTY: true }, keyboard)
  const { promise: isShown, resolve } = withResolver()
  const frames = []
  const stderr = { isTTY: true, rows, columns, write: (text) => resolve(frames.push(text)) }
  const results = []
  const settings = { argv: [], env: {}, stdin, stderr, embedded: true }
  const running = run(
    program('app', item.node.kind === 'object' ? item : item.prompt()),
    (value) => void results.push(value),
    settings,
  )
  await isShown
  for (const chunk of chunks) await nextTurn(stdin.write(chunk))
  stdin.end()
  return { status: await running, result: results[0], frames, screen: stripVTControlCharacters(frames.join('\n')) }
}

function withResolver() {
  let resolve
  const promise = new Promise((given) => {
    resolve = given
  })
  return { promise, resolve }
}

const gives = (title, item, chunks, expected, settings) =>
  test(title, async () => {
    const { status, result, screen } = await asked(item, chunks, settings)
    deepStrictEqual([status, result], [0, expected], screen)
  })

const stage = option('--stage', choice(['prod', 'latest', 'test-2', 'staging', 'Test', 'test']))

gives('a typed entry is the answer', stage, [...'test', ENTER], 'test')
gives('also when it comes with its Enter', stage, [`staging${ENTER}`], 'staging')
gives('the exact case wins', stage, [`Test${ENTER}`], 'Test')
gives('but case is not needed', stage, [`STAG${ENTER}`], 'staging')
gives('an entry that starts with the text comes before one that holds it', stage, [`tes${ENTER}`], 'test-2')
gives('the arrows move among what is left', stage, ['tes', UP, ENTER], 'latest')
gives('typing overrides the default', stage.default('prod'), [`test${ENTER}`], 'test')
gives('and the entry that skips', stage.optional(), [`s${ENTER}`], 'staging')
gives('erasing brings the default back', stage.default('staging'), ['p', BACKSPACE, ENTER], 'staging')

test('Enter takes nothing while nothing matches', async () => {
  const { status, screen } = await asked(stage, [`dev${ENTER}`, DOWN, ENTER])
  strictEqual(status, 2)
  match(screen, /Nothing matches/)
})

gives('with boxes, a typed entry is picked', stage.some(), [`test${ENTER}`], ['test'])
gives('Space picks it and starts afresh', stage.some(), [`test prod${ENTER}`], ['prod', 'test'])
gives('a typed entry replaces the default', stage.many().default(['prod']), [`test${ENTER}`], ['test'])
gives('Space adds to the default', stage.many().default(['prod']), [`test ${ENTER}`], ['prod', 'test'])

test('a long list scrolls, and no row is wider than the terminal', async () => {
  const names = Array.from({ length: 500 }, (_, at) => `${at}-${'x'.repeat(40)}`)
  const { result, frames } = await asked(option('-n', choice(names)), [UP, ENTER], { rows: 10, columns: 30 })
  strictEqual(result, names.at(-1))
  const rows = stripVTControlCharacters(frames[1]).split('\r\n').slice(1)
  ok(rows.length < 9 && rows.every(({ length }) => length < 30), rows.join('\n'))
  match(rows.join('\n'), /> {2}499-x+…\n {3}496-500\/500/)
})

const branches = ['main', { value: 'fix-a', description: 'The first' }, 'fix-b', 'two\nlines', 'esc\u001b[2J']
const branch = option('--branch', string()).complete(async () => branches)

test('candidates are listed, as text', async () => {
  const { frames, screen } = await asked(branch, [DOWN, ENTER])
  match(screen, /main\s+fix-a \(The first\)\s+fix-b\s+esc\\x1b\[2J/)
  ok(!frames.join('').includes('\u001b[2J'))
})

gives('Tab completes', branch, [`m${TAB}${ENTER}`], 'main')
gives('as far as the candidates agree', branch, ['f', TAB, 'z', ENTER], 'fix-z')
gives('the arrows choose one', branch, ['f', DOWN, DOWN, ENTER], 'fix-b')
gives('Enter alone takes the text as it was typed', branch, ['ma', ENTER], 'ma')
gives('or keeps the default', branch.default('dev'), [ENTER], 'dev')
gives(
  'a completer that throws offers nothing',
  option('-b', string()).complete(() => Promise.reject(new Error('offline'))),
  ['x', TAB, ENTER],
  'x',
)
gives(
  'a completer sees what has been typed',
  option('-b', string()).complete((prefix) => [`${prefix}!`]),
  ['ab', TAB, ENTER],
  'ab!',
)
gives(
  'and the earlier answers',
  object({
    host: option('--host', string()).prompt(),
    db: option('--db', string())
      .complete((_, { given }) => [`db-of-${given('--host')}`])
      .prompt(),
  }),
  [`eu${ENTER}`, TAB, ENTER],
  { host: 'eu', db: 'db-of-eu' },
)
gives('a list completes its last item', option('-l', list(choice(['ab', 'cd']))), [`ab,${TAB}${ENTER}`], ['ab', 'cd'])

test('a path completes from the disk', async () => {
  const folder = scratch({ 'notes.txt': '' })
  strictEqual((await asked(option('-f', path()), [`${folder}/n${TAB}${ENTER}`])).result, `${folder}/notes.txt`)
})

test('a secret is offered no candidates, and its completer never sees it', async () => {
  const seen = []
  const item = option('--key', string()).complete((prefix) => [seen.push(prefix) && 'hunter2'])
  const { result, screen } = await asked(item.secret(), ['hun', TAB, ENTER])
  deepStrictEqual([result, seen], ['hun', []])
  doesNotMatch(screen, /hun/)
})

const name = option('--name', string())

gives('the text can be edited', name, ['a😀c', LEFT, BACKSPACE, 'b', ENTER], 'abc')
gives('a stream without setRawMode is asked too', name, ['ann\n'], 'ann', { keyboard: {} })
gives('also for a choice', stage, ['test\r\n'], 'test', { keyboard: {} })

test('a paste is drawn once, whatever its length', async () => {
  const { result, frames } = await asked(name.secret(), ['x'.repeat(4000), ENTER])
  deepStrictEqual([result.length, frames.length], [4000, 3])
})

test('the cursor is never hidden, so no signal can leave it so', async () =>
  ok(!(await asked(stage, [ENTER])).frames.join('').includes('\u001b[?25l')))

test.run()
