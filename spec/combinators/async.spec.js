// Lazy commands and async values.
import { deepStrictEqual, rejects, strictEqual, throws } from 'node:assert/strict'
import { setImmediate } from 'node:timers/promises'
import {
  chain,
  command,
  custom,
  expand,
  flag,
  lazy,
  left,
  list,
  object,
  oneOf,
  option,
  parse,
  parseAsync,
  parseWithOrigins,
  positional,
  program,
  right,
  string,
} from 'argweave'
import { test } from 'uvu'
import { argvOf, expectResult, fault, step, word } from '../support/cases.js'

const needsAsync = { name: 'GrammarError', message: /parseAsync/ }

function tool() {
  const loaded = []
  const later = (name, grammar) =>
    command(
      name,
      lazy(async () => loaded.push(name) && grammar),
    )
  const db = later('db', oneOf(later('seed', object({ set: word('set') })), later('drop', object({}))))
  return { loaded, app: program('app', oneOf(db, later('ship', object({ force: flag('--force') })))) }
}

for (const [line, expected, modules] of [
  ['db seed demo', step('db', step('seed', { set: 'demo' })), ['db', 'seed']],
  ['--help', fault('help'), []],
  ['help db', fault('help', { path: ['db'] }), ['db']],
  ['shpi --force', fault('unknown-command'), []],
  ['--force ship', fault('unknown-option'), ['ship']],
]) {
  test(`only the commands that are entered load: ${line}`, async () => {
    const { app, loaded } = tool()
    expectResult(await parseAsync(app, argvOf(line)), expected)
    deepStrictEqual(loaded, modules)
  })
}

test('parse points to parseAsync, whether or not the command has loaded', async () => {
  const { app } = tool()
  throws(() => parse(app, ['ship']), needsAsync)
  await parseAsync(app, ['ship'])
  throws(() => parse(app, ['ship']), needsAsync)
  expectResult(parse(app, ['--help']), fault('help'))
})

test('expand and origins, which have no awaiting form, work once the commands have loaded', async () => {
  const app = await tool().app.validateAsync()
  expectResult(expand(app, ['ship']), ['ship'])
  deepStrictEqual(parseWithOrigins(app, ['ship', '--force']).right.originOf('args', 'force'), {
    source: 'argv',
    index: 1,
  })
})

test('a chain takes lazy commands', async () => {
  const later = (name) => lazy(async () => command(name, word('w').optional()))
  const steps = chain(later('a'), oneOf(later('b')))
  expectResult(await parseAsync(steps, argvOf('a b x')), [step('a', 'x'), step('b', 'x')])
  expectResult(await parseAsync(steps.isolated(), argvOf('a b x')), [{ command: 'a' }, step('b', 'x')])
})

test('a lazy default command loads when it is implied', async () => {
  const grammar = oneOf(
    command(
      'a',
      lazy(async () => flag('-x')),
    ).asDefault(),
    command('b'),
  )
  expectResult(await parseAsync(grammar, []), step('a', false))
})

test('a failure to load names the command, and the next line tries again', async () => {
  let tries = 0
  const grammar = command(
    'a',
    lazy(async () => (tries++ ? flag('-x') : Promise.reject(new Error('gone')))),
  )
  await rejects(parseAsync(grammar, ['a']), { name: 'LoadError', path: ['a'], message: /of 'a'.*gone/ })
  expectResult(await parseAsync(grammar, ['a', '-x']), step('a', true))
})

test('validateAsync loads everything, and a GrammarError names its command', async () => {
  const { app, loaded } = tool()
  throws(() => app.validate(), needsAsync)
  strictEqual(await app.validateAsync(), app)
  deepStrictEqual(loaded.toSorted(), ['db', 'drop', 'seed', 'ship'])
  const broken = program(
    'app',
    command(
      'db',
      command(
        'seed',
        lazy(async () => object({ a: flag('-a'), b: flag('-a') })),
      ),
    ),
  )
  await rejects(broken.validateAsync(), { name: 'GrammarError', message: /^In 'db seed': .*-a twice/ })
  await rejects(parseAsync(broken, ['db', 'seed']), { message: /^In 'db seed': / })
})

test('a command may hold itself, up to the limit', () => {
  const down = command(
    'down',
    lazy(() => down.optional()),
  )
  program('app', down).validate()
  expectResult(parse(down, ['down', 'down']), step('down', { command: 'down' }))
  expectResult(parse(down, Array(5000).fill('down')), fault('limit-exceeded'))
})

test('each function runs once for each value, however the awaiting falls', async () => {
  const calls = []
  const noting = (name, action) => (value) => calls.push(`${name} ${value}`) && action(value)
  const slow = custom(
    'slow',
    noting('read', async (text) => (await setImmediate()) ?? right(text)),
  )
  const part = positional('part', slow)
    .map(noting('map', (text) => `${text}!`))
    .refine(
      noting('test', async () => true),
      'no',
    )
  const grammar = object({
    tags: option('--tags', list(slow)),
    made: option('--made', string()).default(noting('default', () => 'm')),
    steps: chain(command('a', { part })),
  }).map(noting('whole', (value) => value))
  expectResult(await parseAsync(grammar, argvOf('a 1 a 2 --tags x,y')), {
    tags: ['x', 'y'],
    made: 'm',
    steps: [step('a', { part: '1!' }), step('a', { part: '2!' })],
  })
  const expected = ['default undefined', 'map 1', 'map 2', 'read 1', 'read 2', 'read x', 'read y', 'test 1!', 'test 2!']
  deepStrictEqual(calls.toSorted(), [...expected, 'whole [object Object]'])
})

test('alternatives wait for a verdict, and share it', async () => {
  let reads = 0
  const even = custom('even', async (text) => (++reads && text % 2 === 0 ? right(Number(text)) : left('expected even')))
  const n = option('-n', even)
  const grammar = oneOf(
    object({ n, must: option('-m', string()) }),
    object({ n }),
    object({ text: option('-n', string()) }),
  )
  expectResult(await parseAsync(grammar, ['-n2']), { n: 2 })
  expectResult(await parseAsync(grammar, ['-n3']), { text: '3' })
  strictEqual(reads, 2)
})

test('an async refusal or rejection is an invalid value, and under parse a GrammarError', async () => {
  const refusing = word('w').refine(
    async () => false,
    (text) => `${text} is taken`,
  )
  const throwing = positional(
    'w',
    custom('remote', () => Promise.reject(new Error('it is offline'))),
  )
  expectResult(await parseAsync(refusing, ['x']), fault('invalid-value', { index: 0, message: /x is taken\.$/ }))
  expectResult(await parseAsync(throwing, ['x']), fault('invalid-value', { message: /it is offline/ }))
  for (const grammar of [refusing, throwing]) throws(() => parse(grammar, ['x']), needsAsync)
})

test('a function or a promise is not taken for a record of grammars', () => {
  for (const args of [() => flag('-a'), Promise.resolve(flag('-a'))]) {
    for (const make of [() => command('x', args), () => object(args)])
      throws(make, { name: 'GrammarError', message: /lazy\(/ })
  }
  throws(() => command('x', {}, () => {}), { message: /\.handle\(/ })
})

test.run()
