import { deepStrictEqual } from 'node:assert/strict'
import { command, flag, object, option, parse, right, string } from 'argweave'
import * as commander14 from 'commander'
import * as commander15 from 'commander-15'
import { test } from 'uvu'
import { checkRows, evaluate, REFUSED } from './guide.js'

const using = ({ Command, CommanderError, Option }) =>
  async function withCommander(code, setup, { argv, scope }) {
    let output = ''
    const write = (text) => (output += text)
    const app = new Command('app').exitOverride().configureOutput({ writeOut: write, writeErr: write })
    evaluate(`app${code.startsWith('new ') ? `.addOption(${code})` : code}, app${setup}`, { ...scope, app, Option })
    try {
      await app.parseAsync(argv, { from: 'user' })
      return { status: 0, output, options: app.opts(), words: app.args }
    } catch (thrown) {
      if (!(thrown instanceof CommanderError)) throw thrown
      return { status: thrown.exitCode === 1 ? 2 : thrown.exitCode, output }
    }
  }

const flags = ({ a = false, b = false, c = false }) => ({ a, b, c })
const SUBSETS = ['', '-a', '-b', '-a -b', '-a -c', '-b -c', '-abc']
const WORDS = ['', 'x', 'x y', '-- -x', '-x']

const cases = {
  ".option('-v, --verbose')": {
    value: ({ verbose }) => verbose,
    lines: ['-v', '--verbose', '-v -v', '--verbose=false', '--no-verbose'],
    differs: { '': [undefined, false] },
  },
  ".option('--no-color')": {
    value: ({ color }) => color,
    lines: ['', '--no-color'],
    differs: { '--color': [REFUSED, true] },
  },
  ".option('--out <file>')": {
    value: ({ out }) => out,
    lines: ['', '--out a', '--out=a', '--out', '--out a --out b', '--out -x', '--out 007', '--out='],
    differs: { '--out --out': ['--out', REFUSED] },
  },
  ".option('--out <file>', 'Where to'": { value: ({ out }) => out, lines: ['', '--out b'] },
  '.requiredOption(': { value: ({ out }) => out, lines: ['', '--out b'] },
  ".option('--color [when]')": {
    value: ({ color }) => color,
    lines: ['', '--color', '--color never', '--color=never', '--color never --color', '--color -x'],
  },
  ".option('--tag <t...>')": {
    value: ({ tag }) => tag,
    lines: ['', '--tag', '--tag a b', '--tag a --tag b', '--tag a b --tag c d', '--tag=a --tag=b'],
    differs: { '--tag=a b': [REFUSED, ['a', 'b']] },
  },
  ".option('--tag [t...]')": {
    value: ({ tag }) => tag,
    lines: ['', '--tag a b', '--tag a --tag b c', '--tag --tag a'],
    differs: { '--tag': [true, []] },
  },
  ".option('--tag <t>', 'A tag'": { value: ({ tag }) => tag, lines: ['', '--tag a --tag b', '--tag a b'] },
  ".option('-v', 'Say more'": { value: ({ v }) => v, lines: ['', '-v', '-vv -v'] },
  "new Option('--size <s>').choices": {
    value: ({ size }) => size,
    lines: ['', '--size m', '--size M', '--size x --size s'],
  },
  "new Option('--size <s>').argParser": { value: ({ size }) => size, lines: ['', '--size abc', '--size abc --size d'] },
  "new Option('--port <n>').env": {
    value: ({ port }) => port,
    lines: ['', 'PORT=1', 'PORT=1 --port 2'],
    differs: { 'PORT=': ['', undefined] },
  },
  "new Option('--debug').env": {
    value: ({ debug = false }) => debug,
    lines: ['', 'DEBUG=1', 'DEBUG=0 --debug'],
    differs: { 'DEBUG=0': [true, false] },
  },
  "new Option('--debug').hideHelp": { output: /--debug|Usage(?!.*--debug)/s, lines: ['--debug', '--help'] },
  "new Option('--debug').helpGroup": { output: /Logging:\n {2}--debug/, lines: ['--debug', '--help'] },
  ".argument('<file>')": { value: (_, [file]) => file, lines: WORDS },
  ".argument('[file]')": { value: (_, [file]) => file, lines: WORDS },
  ".argument('<files...>')": { value: (_, files) => files, lines: WORDS },
  ".argument('[files...]')": { value: (_, files) => files, lines: WORDS },
  '.allowUnknownOption()': { value: (_, words) => words, lines: [...WORDS, 'x --y=1 z -w'] },

  ".command('push').alias": { lines: ['', 'push', 'p', 'pull', 'push x'] },
  ".command('db')": { lines: ['db', 'db seed', 'seed'] },
  ".command('serve'": { lines: ['', 'serve', 'x'] },
  "new Option('-a').conflicts": { setup: ".option('-b').option('-c')", value: flags, lines: SUBSETS },
  "new Option('-a').implies": { setup: ".option('-b').option('-c')", value: flags, lines: SUBSETS },
  '.enablePositionalOptions()': { lines: ['-a push', 'push -a'] },
  '.passThroughOptions()': {
    value: ({ a = false }, [script, ...args]) => ({ a, script, args }),
    lines: ['', '-a x', 'x -a', '-a x -a y', 'x --help', 'x -- -a', '-x y'],
  },

  '.version(': { output: /^1\.2\n/, lines: ['', '-V', '--version'] },
  '.helpOption(': { output: /Usage/, lines: ['-?', '--usage', '--help'] },
  '.helpCommand(': {
    setup: ".command('go')",
    grammar: "command('go')",
    output: /Usage: app( go)?/,
    lines: ['assist', 'assist go', 'help'],
  },
  '.action(main)': { lines: ['', 'x'] },
  ".hook('preAction'": { lines: ['', 'x', '--help'] },
  ".hook('postAction'": { lines: ['', 'x', '--help'] },
  '.action((_, self)': { output: /No\n/, lines: ['', 'x'] },
  '.exitOverride()': { setup: ".option('-a').option('-b').option('-c')", value: flags, lines: ['-a', '-x'] },
}

checkRows('commander', 'commander 14', using(commander14), cases)
checkRows('commander', 'commander 15', using(commander15), cases)

test('the surprises: a redeclared global, and a repeated list', () => {
  const app = new commander14.Command().option('--dry-run')
  app.command('push').option('--dry-run')
  deepStrictEqual(app.parse(['push', '--dry-run'], { from: 'user' }).opts(), { dryRun: true })
  const ours = object({ dryRun: flag('--dry-run'), action: command('push', flag('--dry-run')) })
  deepStrictEqual(parse(ours, ['push', '--dry-run']), right({ dryRun: false, action: { command: 'push', args: true } }))
  deepStrictEqual(parse(option('--ignore', string()).variadic(), ['--ignore', 'a', '--ignore', 'b']), right(['b']))
})

test.run()
