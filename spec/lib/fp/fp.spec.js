import { deepStrictEqual, match, strictEqual, throws } from 'node:assert/strict'
import { command, flag, integer, lazy, object, option, parse, program, right, string, unparse } from 'argweave'
import { Applicative, apS, codec, Do, parseTask } from 'argweave/fp'
import { formatHelp } from 'argweave/help'
import { sequenceS } from 'fp-ts/lib/Apply.js'
import { pipe } from 'fp-ts/lib/function.js'
import { traverse } from 'fp-ts/lib/ReadonlyArray.js'
import * as t from 'io-ts'
import { test } from 'uvu'

test("fp-ts's own functions build grammars, whose help and configuration work", () => {
  const struct = sequenceS(Applicative)({ all: flag('--all'), port: option('--port', integer()) })
  deepStrictEqual(parse(struct, ['--all'], { config: { port: 80 } }), right({ all: true, port: 80 }))
  match(formatHelp(program('app', struct)), /Usage: app \[--all\] --port <integer>/)
  deepStrictEqual(parse(traverse(Applicative)(flag)(['-a', '-b', '-c']), ['-ca']), right([true, false, true]))
})

test('what Do and apS build can be unparsed', () => {
  const grammar = pipe(Do, apS('all', flag('--all')), apS('port', option('--port', integer())))
  deepStrictEqual(parse(grammar, unparse(grammar, { all: true, port: 8 }).right), right({ all: true, port: 8 }))
})

test('parseTask reads nothing until it is run, and then awaits values', async () => {
  let tests = 0
  const user = option('--user', string())
    .env('USER')
    .refine(async () => ++tests, 'no')
  const task = parseTask(user, [], { env: { USER: 'ann' } })
  await null
  strictEqual(tests, 0)
  deepStrictEqual(await task(), right('ann'))
  strictEqual((await parseTask(user, ['--usr'])()).left.kind, 'unknown-option')
})

test('parseTask never rejects', async () => {
  const broken = lazy(() => Promise.reject(new Error('gone\u001b')))
  const { left } = await parseTask(command('go', broken), ['go'])()
  deepStrictEqual([left.kind, left.cause.name], ['malformed-input', 'LoadError'])
  match(left.message, /'go' could not be loaded: gone\\x1b$/)
  const twice = object({ a: flag('-a'), b: flag('-a') })
  strictEqual((await parseTask(twice, [])()).left.cause.name, 'GrammarError')
})

const Hex = new t.Type(
  'Hex',
  t.number.is,
  (text, context) =>
    /^[\da-f]+$/.test(text) ? t.success(Number.parseInt(text, 16)) : t.failure(text, context, 'use 0 to f'),
  (value) => value.toString(16),
)

test('a codec decodes, encodes and names the value', () => {
  const mask = option('--mask', codec(Hex)).default(255)
  deepStrictEqual(parse(mask, ['--mask', '1f']), right(31))
  match(parse(mask, ['--mask', 'x']).left.message, /'x' for --mask: use 0 to f\.$/)
  deepStrictEqual(parse(mask, unparse(mask, 171).right), right(171))
  match(formatHelp(program('app', mask)), /--mask <Hex> +\[default: ff\]/)
  match(formatHelp(program('app', option('--mask', codec(Hex, { name: 'bits' })))), /--mask <bits>/)
  throws(() => codec(string()), /Give codec\(\) an io-ts codec/)
})

test("a codec's refusal says where and what, once for a union, and without the input", () => {
  const Stage = t.union([t.literal('test'), t.literal('live')])
  deepStrictEqual(codec(Stage).read('hunter2').left, 'expected ("test" | "live")')
  const server = option('--server', codec(t.intersection([t.type({ host: t.string }), t.partial({ stage: Stage })])))
  deepStrictEqual(parse(server, [], { config: { server: { host: 'a' } } }), right({ host: 'a' }))
  const { message } = parse(server, [], { config: { server: { host: [], stage: 'x' } } }).left
  match(message, /host.*expected string; .*stage.*expected \("test" \| "live"\)\.$/)
})

test.run()
