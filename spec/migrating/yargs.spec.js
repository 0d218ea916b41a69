import { join } from 'node:path'
import { test } from 'uvu'
import yargs from 'yargs'
import { scratch } from '../support/system.js'
import { checkRows, evaluate, REFUSED } from './guide.js'

async function withYargs(code, setup, { argv, scope }) {
  const app = yargs().scriptName('app').locale('en').strict()
  evaluate(`app${code}${setup}`, { ...scope, app })
  let outcome
  await app.parseAsync(argv, (error, options, output) => {
    outcome = { status: error ? 2 : 0, output, options, words: options._ }
  })
  return outcome
}

const flags = ({ a = false, b = false, c = false }) => ({ a, b, c })
const setup = ".boolean(['a', 'b', 'c'])"
const SUBSETS = ['', '-a', '-b', '-a -b', '-a -c', '-b -c', '-abc']
const config = join(scratch({ 'app.json': '{ "out": "from-file" }' }), 'app.json')

checkRows('yargs', 'yargs', withYargs, {
  ".boolean('color')": {
    value: ({ color }) => color,
    lines: ['--color', '--no-color', '--color --no-color'],
    differs: { '': [undefined, false], '--color=false': [false, REFUSED] },
  },
  ".string('out').alias": {
    value: ({ out }) => out,
    lines: ['', '-o a', '--out=a', '--out 007'],
    differs: { '-o a -o b': [['a', 'b'], 'b'], '--out': ['', REFUSED] },
  },
  ".number('rate')": {
    value: ({ rate }) => rate,
    lines: ['', '--rate 2', '--rate 1.5', '--rate -3', '--rate 1e3', '--rate 0x10'],
    differs: { '--rate x': [Number.NaN, REFUSED] },
  },
  ".string('out').demandOption": { value: ({ out }) => out, lines: ['', '--out a'] },
  ".string('out').default": { value: ({ out }) => out, lines: ['', '--out b'] },
  ".array('tag')": {
    value: ({ tag }) => tag,
    lines: ['', '--tag', '--tag a b', '--tag a --tag b c', '--tag=a b', '--tag a --tag'],
  },
  ".nargs('at'": { value: ({ at }) => at, lines: ['', '--at 1', '--at 1 2', '--at 1 -2', '--at 1 2 3'] },
  ".count('v')": { value: ({ v }) => v, lines: ['', '-v', '-vv -v'] },
  ".string('size').choices": { value: ({ size }) => size, lines: ['', '--size m', '--size M'] },
  ".string('size').coerce": { value: ({ size }) => size, lines: ['', '--size abc'] },
  ".boolean('debug').hide": { output: /--debug|Options(?!.*--debug)/s, lines: ['--debug', '--help'] },
  ".boolean('debug').group": { output: /Logging:\n {2}--debug/, lines: ['--debug', '--help'] },
  ".command('$0 <files..>')": { value: ({ files }) => files, lines: ['', 'x', 'x y'], differs: { 7: [[7], ['7']] } },
  ".strict(false).parserConfiguration({ 'unknown": { value: (_, words) => words, lines: ['', 'x --y=z w -v'] },
  ".strict(false).parserConfiguration({ 'halt": { value: (_, words) => words, lines: ['', 'x --y=z w -v'] },
  ".parserConfiguration({ 'populate--'": {
    value: (options) => options['--'],
    lines: ['-- x -y', '-- x'],
    differs: { '': [undefined, []] },
  },

  ".command(['push', 'p']": { lines: ['', 'push', 'p', 'pull', 'push x'] },
  ".command('db'": { lines: ['db', 'db seed', 'seed'] },
  ".command(['serve', '$0']": { lines: ['', 'serve', 'x'] },
  ".command('push', '', async": { lines: ['push', 'push -a', 'push -b'] },
  '.conflicts(': { setup, value: flags, lines: SUBSETS },
  '.implies(': { setup, value: flags, lines: SUBSETS },
  '.check(': { setup, value: flags, lines: SUBSETS },
  ".option('a', {": { lines: ['push', 'push -a'], differs: { '-a push': [REFUSED, ['f']] } },

  '.version(': { output: /^1\.2/, lines: ['', '--version'] },
  '.help(': { output: /Options/, lines: ['--usage', '--help'] },
  '.env(': {
    setup: ".string('dry-run').command('serve', '', { port: { type: 'string' } })",
    grammar: `object({
      dryRun: option('--dry-run', string()).optional(),
      action: command('serve', option('--port', string()).optional()).optional(),
    }).map(({ dryRun, action }) => dryRun ?? action?.args)`,
    value: ({ dryRun, port }) => dryRun ?? port,
    lines: ['', 'APP_DRY_RUN=x', 'APP_DRY_RUN=x --dry-run y'],
    differs: { 'APP_PORT=x serve': ['x', undefined], 'APP_SERVE_PORT=x serve': [REFUSED, 'x'] },
  },
  ".parserConfiguration({ 'short-option": { setup, value: flags, lines: ['-a -b', '-ab'] },
  '.updateStrings(': { output: /Flags:/, lines: ['', '--help'] },
  '.config(': {
    setup: ".string('out')",
    grammar: "option('--out', string()).optional()",
    value: ({ out }) => out,
    lines: ['', `--config ${config}`, `--config ${config} --out typed`, `--config ${config}.none`],
  },
  '.completion(': {
    // yargs would exit after printing the script. Kept alive, it goes on to find the word unknown.
    setup: '.strict(false)',
    output: /completion/,
    lines: ['', '--help'],
    differs: { completion: [[0, 'completion'], REFUSED] },
  },
  '.middleware(': { lines: ['', '-x'], differs: { '--help': [['f'], []] } },
  '.fail(': { lines: ['--help', '-x'] },
  '.exitProcess(': { setup, value: flags, lines: ['-a', '-x'] },
})

test.run()
