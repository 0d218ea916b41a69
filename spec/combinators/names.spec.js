import { deepStrictEqual, match, strictEqual, throws } from 'node:assert/strict'
import { flag, integer, object, option, parse, program, string } from 'argweave'
import { formatHelp, lint } from 'argweave/help'
import { test } from 'uvu'
import { runInProcess } from '../support/in-process.js'

const helpOf = (grammar) => formatHelp(program('app', grammar))

test('a value may be named as help prints it', () => {
  const expected = helpOf(option('-c, --config=file', string()))
  match(expected, /-c, --config <file>/)
  for (const names of ['-c, --config <file>', '-c|--config  <file> ', '-c, --config=<file>', '-c, --config<file>']) {
    strictEqual(helpOf(option(names, string())), expected)
    strictEqual(parse(option(names, string()), ['-c', 'a']).right, 'a')
  }
})

test('its name may hold any sign, and there is one for each type', () => {
  for (const name of ['key=value', 'on|off', 'a,b', 'two words', '[host:]port']) {
    strictEqual(helpOf(option(`--set <${name}>`, string())), helpOf(option(`--set=${name}`, string())))
  }
  strictEqual(helpOf(option('--at <x> <y>', integer(), integer())), helpOf(option('--at=x y', integer(), integer())))
  match(helpOf(option('--to=[USER@]HOST[:PORT]', string())), /<\[USER@\]HOST\[:PORT\]>/)
})

test('a value that repeats or may be left out is answered with the call to write', () => {
  const variadic = '.variadic({ append: true })'
  for (const [notation, modifiers] of [
    [' <x...>', variadic],
    [' <x>...', variadic],
    [' [x]', '.implicit(true, { detached: true })'],
    [' [<x>]', '.implicit(true, { detached: true })'],
    ['[=x]', '.implicit(true)'],
    ['[=<x>]', '.implicit(true)'],
    [' [x...]', `${variadic}.implicit(true)`],
    [' [<x>...]', `${variadic}.implicit(true)`],
  ]) {
    throws(() => option(`-t, --tag${notation}`, string()), {
      name: 'GrammarError',
      message: `In place of '-t, --tag${notation}', write option('-t, --tag <x>', …)${modifiers}.`,
    })
  }
})

test('after an equals sign, any text only names the value', () => {
  for (const name of ['<y...>', '<y>...', 'FILE...', '[y]', '[y...]', '[<y>]', 'HOST[:PORT]']) {
    const tag = option(`--tag=${name}`, string())
    strictEqual(parse(tag, ['--tag', 'a']).right, 'a')
    deepStrictEqual(parse(tag.variadic(), ['--tag', 'a', 'b']).right, ['a', 'b'])
    strictEqual(parse(tag.implicit('bare'), ['--tag']).right, 'bare')
  }
})

test('lint gives the call to write for =[x], unless the value may be left out', () => {
  const findingsFor = (grammar) => lint(program('app', grammar)).map(({ message }) => message)
  const color = option('-c, --color=[when]', string())
  deepStrictEqual(findingsFor(color.optional()), [
    "The brackets in '-c, --color=[when]' do not make the value optional. Write option('-c, --color <when>', …).implicit(true).",
  ])
  for (const fine of [
    color.implicit('always'),
    color.implicit('always', { detached: true }),
    color.variadic().implicit([]),
    option('--to=[USER@]HOST[:PORT]', string()),
  ]) {
    deepStrictEqual(findingsFor(fine), [])
  }
})

test('other forms are refused', () => {
  for (const names of ['-c <file>, --config <file>', '--config <>', '--config <file', '--config FILE', '<file>']) {
    throws(() => option(names, string()), /Write the names in/)
  }
  throws(() => flag('--config <file>'), /A flag takes no value; use option\(\)/)
})

test('the options that run adds take the same forms', async () => {
  const settings = { color: { option: '--color <when>' } }
  const colors = []
  await runInProcess(program('app', object({})), '--color always', (_, { color }) => colors.push(color), settings)
  deepStrictEqual(colors, [true])
})

test.run()
