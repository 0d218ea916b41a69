import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { command, integer, lazy, object, oneOf, option, positional, program, string } from 'argweave'
import { pattern } from 'argweave/console'
import fc from 'fast-check'
import { test } from 'uvu'
import { word } from '../../support/cases.js'
import { consoleOf } from '../../support/console.js'
import { scratch } from '../../support/system.js'

const inner = program('inner', oneOf(command('whoami')))

/** A new one for each use, so that its lazy command is not loaded. */
const vault = ({ isLazy }) =>
  program(
    'vault',
    object({
      token: option('--token', string()).secret().optional(),
      step: oneOf(
        command('login', {
          password: option('-p, --password', string()).secret(),
          user: option('--user', string()).optional(),
        }),
        command('passwd', positional('new', string()).secret()),
        pattern('add :n', { n: integer() }),
        pattern('note *words'),
        command('connect', { password: option('--password', string()).secret(), host: word('host').optional() }),
        command('unlock', { password: option('--password', string()).secret().env('KEY'), disk: word('disk') }),
        command('upload', { to: word('to'), by: oneOf(option('--key', string()), option('--pin', string()).secret()) }),
        command('fetch', { url: word('url'), pin: option('--pin', string()).secret().optional() }),
        command('rekey', { id: word('id'), key: word('key').secret() }),
        command('open'),
        ...(isLazy
          ? [
              command(
                'deploy',
                lazy(async () => option('--api-key', string()).secret()),
              ),
            ]
          : []),
      ),
    }),
  )

function rewriteLine(line) {
  if (line.startsWith('pw ')) return ['passwd', line.slice(3)]
  return line.startsWith('l ') ? `login -p ${line.slice(2)}` : undefined
}

/** All that typing the lines leaves behind: messages, the history, and the names of files. */
async function traceOf(lines, { isLazy = false, ...settings } = {}) {
  const folder = scratch()
  const history = join(folder, 'history')
  const main = ({ step }, session) => (step.command === 'open' ? session.enter(inner, () => {}) : undefined)
  const before = process.cwd()
  process.chdir(folder)
  const all = {
    isTTY: true,
    history,
    pipes: true,
    set: true,
    shell: true,
    env: { SHELL: 'true' },
    rewriteLine,
    ...settings,
  }
  const { stderr } = await consoleOf(vault({ isLazy }), main, `${lines}\n`, all).finally(() => process.chdir(before))
  return {
    stderr,
    history: existsSync(history) ? readFileSync(history, 'utf8') : '',
    files: readdirSync(folder).join(),
  }
}

const leaks = [
  'login --user ann MARK',
  'login --user ann #MARK',
  'logn --user ann MARK',
  'add 1 # login --user ann MARK',
  'connect MARK',
  'add 1 && connect MARK',
  'unlock MARK',
  'rekey MARK',
  'add 1 # rekey MARK',
  'login -p #MARK',
  'login --password= MARK',
  "--token ''|MARK",
  'login -p ab|MARK',
  'login -p ab|add MARK',
  'login -p ab&&MARK',
  'login -p ab>MARK',
  'login -p ab > no/MARK',
  'login -p >MARK',
  'login -p >>&MARK',
  'login -p <MARK',
  'login -p ab <MARK',
  "login -p it's\nMARK",
  "add it's\nlogin -p MARK\nadd it's",
  'add 1 # login -p MARK',
  'add 1 # passwd MARK',
  'login # -p MARK',
  'passwd #MARK',
  'login\u00a0-p\u00a0MARK=a',
  'passwd\u00a0MARK',
  '"login -p MARK"',
  'login "--password MARK"',
  '? passwd MARK',
  '!mysql --password=MARK',
  '!passwd MARK',
  'set token MARK',
  'set token #MARK',
  'set tokn=MARK',
  'se token=MARK',
  're MARK',
  's token=MARK',
  'st token MARK',
  'pw MARK',
  'l ab|MARK',
  'open\nlogin -p MARK',
  'open\npasswd MARK',
]
const lazyLeaks = [
  'deploy --api-key MARK',
  'deplyo --api-key MARK',
  'add --api-key=MARK',
  'add 1 # deploy --api-key MARK',
]
for (const [lines, isLazy] of [...leaks.map((each) => [each, false]), ...lazyLeaks.map((each) => [each, true])]) {
  test(JSON.stringify(lines), async () => doesNotMatch(JSON.stringify(await traceOf(lines, { isLazy })), /MARK/))
}

test('a secret that runs into an operator gets the remedy', async () => {
  match((await traceOf('login -p ab|cd')).stderr, /may belong to a secret. Put a secret in single quotes/)
  match((await traceOf('login -p ab>cd')).stderr, /A secret runs into '>'/)
  deepStrictEqual(await traceOf('login -p ab > out'), { stderr: '', history: '', files: 'out' })
})

test('lines without a secret are stored, and their errors stay exact', async () => {
  const lines = [
    'note "buy some milk" # for me',
    "add 'one two' | note",
    'add 1 && add x',
    'set',
    '!ls -la .',
    'open',
    'whoami now',
  ]
  for (const isLazy of [false, true]) {
    const { stderr, history } = await traceOf(lines.join('\n'), { isLazy })
    strictEqual(history, `${lines.join('\n')}\n`)
    match(stderr, /Invalid value 'one two'.*Invalid value 'x'.*Unexpected argument 'now'/s)
  }
  match((await traceOf('login -p ab --user me | ad x')).stderr, /Invalid value 'x'/)
  match((await traceOf('deplyo now', { isLazy: true })).stderr, /Unknown command 'deplyo'.*Did you mean 'deploy'/s)
})

test('a marked value in any position or spelling reaches no message and no history', async () => {
  const any = (...texts) => fc.constantFrom(...texts)
  const noise = fc.array(any(...'a1#|>&<\'"\\=!_;é', '&&', '>>', '-'), { maxLength: 3 }).map((all) => all.join(''))
  const quoted = any(
    String,
    String,
    String,
    (text) => `'${text}'`,
    (text) => `"${text}"`,
    (text) => `'${text}`,
  )
  const value = fc.tuple(noise, noise, quoted).map(([before, after, quote]) => quote(`${before}MARK${after}`))
  const lead = any(
    ...['login -p ', 'login -p', 'login --password ', 'login --password=', 'login --password= ', 'log --pass '],
    ...['logn -p ', 'login --pasword ', 'login\u00a0-p\u00a0', 'passwd ', 'paswd ', '--token ', 'add 1 --token='],
    ...['set token ', 'set token=', 'set --token ', 'deploy --api-key ', 'deplyo --api-key='],
  )
  const before = any(
    '',
    '',
    '',
    'add 1 | ',
    'add 1 && ',
    'nope && ',
    'add 1 # ',
    '!',
    '? ',
    "add '",
    "add 'x\n",
    'open\n',
  )
  const after = any('', '', ' extra', ' --user me', ' | add x', ' && nope', ' > no/out', ' # note', "\n'", ' \\\nadd')
  let refused = 0
  const keepsSecret = fc.asyncProperty(before, lead, value, after, fc.boolean(), async (...parts) => {
    const line = parts.slice(0, 4).join('')
    const trace = await traceOf(line, { pipes: parts[4], isLazy: line.includes('--api-key') })
    refused += Number(trace.stderr !== '')
    doesNotMatch(trace.stderr + trace.history, /MARK/)
  })
  const numRuns = 400 * Number(process.env.FUZZ_RUNS ?? 1)
  await fc.assert(keepsSecret, { numRuns, seed: Number(process.env.FUZZ_SEED ?? 1), includeErrorInReport: true })
  ok(refused > numRuns / 2, 'most of the lines should give a message')
})

test('text that only resembles a command without secrets is stored', async () => {
  const lines = 'note "opens at nine"\n!nose y'
  strictEqual((await traceOf(lines)).history, `${lines}\n`)
})

test('a command that has a secret is stored when it does without, or gets it elsewhere', async () => {
  const lines = [
    'unlock sda',
    'upload db --key k',
    'fetch a | note b',
    "fetch 'a b' && add 1",
    'help connect',
    'ad x',
  ].join('\n')
  strictEqual((await traceOf(lines, { env: { KEY: 'k' } })).history, `${lines}\n`)
})

test('a secret that is asked for, or that `set` gave, keeps no line out of the history', async () => {
  const secret = option('--token', string()).secret()
  for (const [token, first] of [
    [secret.prompt(), ''],
    [secret, 'set token MARK\n'],
  ]) {
    const history = join(scratch(), 'history')
    const app = program('app', object({ token, step: command('get', word('key')) }))
    await consoleOf(app, () => {}, `${first}get a\n`, { isTTY: true, set: !!first, history })
    strictEqual(readFileSync(history, 'utf8'), 'get a\n')
  }
})

test('the list of aliases masks what a lazy command proves to be a secret, and nothing else', async () => {
  const listed = async (key, text) => {
    const app = program(
      'app',
      oneOf(
        command('list'),
        command(
          'deploy',
          lazy(async () => key),
        ),
      ),
    )
    return (await consoleOf(app, () => {}, `alias x = ${text}\nalias\n`, { alias: true })).stdout
  }
  const key = option('--key', string())
  for (const text of ['list --key abc', 'list a=b', 'deplyo --key=abc', 'ls -la'])
    strictEqual(await listed(key, text), `alias x = ${text}\n`)
  for (const text of ['list --key abc', 'deplyo --key=abc'])
    strictEqual(await listed(key.secret(), text), 'alias x = ***\n')
  for (const text of ['list a=b', 'list now', 'lsit now'])
    strictEqual(await listed(key.secret(), text), `alias x = ${text}\n`)
})

test.run()
