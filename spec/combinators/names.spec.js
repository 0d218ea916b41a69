import { deepStrictEqual, match, strictEqual, throws } from 'node:assert/strict'
import { flag, integer, object, option, parse, program, string } from 'argweave'
import { formatHelp } from 'argweave/help'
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
    ['=<x...>', variadic],
    [' [x]', '.implicit(true, { detached: true })'],
    [' [<x>]', '.implicit(true, { detached: true })'],
    ['=[x]', '.implicit(true)'],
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
