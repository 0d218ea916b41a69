import { deepStrictEqual, match, ok, rejects, strictEqual } from 'node:assert/strict'
import { runInNewContext } from 'node:vm'
import {
  choice,
  command,
  flag,
  lazy,
  list,
  object,
  oneOf,
  option,
  parse,
  positional,
  program,
  rest,
  sequence,
} from 'argweave'
import { complete, completionScript } from 'argweave/completion'
import { path, run } from 'argweave/node'
import { build } from 'esbuild'
import { test } from 'uvu'
import { kit } from '../../fixtures/kit-grammar.js'
import { tabs } from '../../fixtures/tabs-grammar.js'
import { forEachLine, picker } from '../../support/generate.js'
import { allIn, isOrderedPart, sentenceOf } from '../../support/recipes.js'
import { root, scratch } from '../../support/system.js'

function offers(grammar, rows) {
  for (const [line, expected] of rows) {
    test(`complete: '${line}'`, async () => {
      const words = line.split(' ')
      const candidates = await complete(grammar, words.slice(0, -1), words.at(-1))
      deepStrictEqual(candidates.map(({ value }) => value).join(' '), expected)
    })
  }
}

offers(tabs, [
  ['db', 'db:seed db:drop'],
  ['s', 'say'],
  ['m', 'make'],
  ['build -', '-m --mode -v -h --help'],
  ['build -v -m fast -', '-v -h --help'],
  ['build db:seed --', '--help'],
  ['build --mode ', 'fast slow'],
  ['build --mode=f', '--mode=fast'],
  ['build -vms', '-vmslow'],
  ['build i', 'iso initrd'],
  ['build iso,', 'iso,initrd iso,menu'],
  ['build iso i', ''],
  ['build iso db:d', 'db:drop'],
  ['build -- ', 'iso initrd menu'],
  ['build -- -', ''],
  ['--nope wrong build --mode=bad --mod', ''],
  ['--nope wrong build --mod', '--mode'],
  ['pick --key k --', '--aa --bb --help'],
  ['pick --aa x --', '--key --token --help'],
  ['ask --host h --user me', 'me@h'],
  ['ask --hang ', ''],
  ['help db:s', 'db:seed'],
])

const tests = '-name -type -newer -exec ! ('
offers(kit, [
  ['find ( ', `${tests} -h --help`],
  ['find ( -name x ', `${tests} -o ) -h --help`],
  ['find ( -name x -o ', `${tests} -h --help`],
  ['find ( ( -type f ) ', `${tests} -o ) -h --help`],
  ['find . -name x ', `${tests} -o -h --help`],
  ['find . ( -name x ) )', ''],
  ['find ! -type ', 'd f'],
  ['find -type=', '-type=d -type=f'],
  ['find -name (', ''],
  ['find -exec rm {} ', '; +'],
  ['find -exec rm -', ''],
  ['dd i', 'if='],
  ['dd if=x i', ''],
  ['dd conv=s', 'conv=sync conv=swab'],
  ['dd +', '+nightly +stable'],
  ['log main -', '-h --help --'],
  ['show ', '-h --help --'],
  ['dd +n', '+nightly'],
  ['dd -Xmx', '-Xmx2g'],
  ['plot --axis ', 'left right'],
  ['plot --axis=l', '--axis=left'],
  ['plot --axis left ', 'linear log'],
  ['plot --axis left -', ''],
  ['plot --axis left log x ', '--grid -h --help'],
  ['show h', ''],
  ['show -- ', 'head -tail'],
  ['mix -c copy ', '-i -h --help'],
  ['mix -c copy -i x ', '-c -i -h --help'],
  ['mix -cc', '-ccopy'],
  ['run node -', ''],
])

const one = (name, ...values) => positional(name, choice(values))
offers(object({ from: one('from', 'a').some(), to: one('to', 'b') }), [
  ['', 'a'],
  ['a ', 'b a'],
])
offers(object({ suits: option('--suit', choice(['hearts'])).variadic(), go: command('go') }), [
  ['--suit ', 'hearts'],
  ['--suit hearts ', 'hearts go'],
])
offers(oneOf(command('status', { s: flag('-s'), x: one('x', 'all').optional() }).asDefault(), command('stop')), [
  ['', 'all status stop -s'],
  ['-s ', 'all'],
])
offers(oneOf(flag('--stdin'), one('file', 'f')), [
  ['--stdin ', ''],
  ['f ', ''],
])

offers(option('--level', list(choice(['Debug', 'info'], { ignoreCase: true }))), [
  ['--level d', 'Debug'],
  ['--level=IN', '--level=info'],
  ['--level DEBUG,', 'DEBUG,info'],
  ['--LEVEL', ''],
])

test('descriptions come with the candidates', async () => {
  deepStrictEqual(await complete(tabs, ['build', '-m'], 'f'), [{ value: 'fast', description: 'Quickly' }])
})

test('paths', async () => {
  const folder = scratch({ 'a.txt': '', 'ab/c': '', '.hidden': '' })
  const found = async (words, start) =>
    (await complete(tabs, words, `${folder}/${start}`)).map(({ value }) => value.slice(folder.length + 1))
  deepStrictEqual(
    [await found(['open'], ''), await found(['open', '--dir'], 'a'), await found(['open'], '.')],
    [['a.txt', 'ab/'], ['ab/'], ['.hidden']],
  )
  deepStrictEqual(await found(['open'], 'gone/'), [])
})

test('paths after a prefix, in a tuple and after --', async () => {
  const file = `${scratch({ 'a.txt': '' })}/a.txt`
  const start = file.slice(0, -2)
  deepStrictEqual(await complete(kit, ['dd'], `if=${start}`), [{ value: `if=${file}` }])
  deepStrictEqual(await complete(kit, ['plot', '--axis', 'left', 'log'], start), [{ value: file }])
  deepStrictEqual(await complete(kit, ['log', 'main', '--'], start), [{ value: file }])
  deepStrictEqual(await complete(kit, ['log', 'main'], start), [])
})

test('paths with extensions', async () => {
  const folder = scratch({ 'a.yaml': '', 'b.YAML': '', 'c.txt': '', 'd/e': '' })
  const found = await complete(positional('file', path({ extensions: ['.yaml'] })), [], `${folder}/`)
  deepStrictEqual(
    found.map(({ value }) => value.slice(folder.length + 1)),
    ['a.yaml', 'b.YAML', 'd/'],
  )
})

test('only the lazy commands that the words enter are loaded', async () => {
  const loaded = []
  const later = (name, grammar) =>
    command(
      name,
      lazy(async () => {
        loaded.push(name)
        return grammar
      }),
    )
  const seed = later('seed', option('--set', choice(['small'])))
  const broken = command(
    'broken',
    lazy(() => Promise.reject(new Error('gone'))),
  )
  const app = program(
    'app',
    oneOf(later('db', oneOf(seed, later('drop', flag('-f')))), later('deploy', flag('-y')), broken),
  )
  const after = async (words, partial) => [(await complete(app, words, partial)).map(({ value }) => value), [...loaded]]
  deepStrictEqual(await after([], 'd'), [['db', 'deploy'], []])
  deepStrictEqual(await after([], 'db'), [['db'], []])
  deepStrictEqual(await after(['db'], 's'), [['seed'], ['db']])
  deepStrictEqual(await after(['db', 'seed'], '--set='), [['--set=small'], ['db', 'seed']])
  await rejects(complete(app, ['broken'], ''), /'broken' could not be loaded: gone/)
})

test('it bundles for a browser, and completes there', async () => {
  const contents = `
    import { choice, option } from 'argweave'
    import { complete } from 'argweave/completion'
    globalThis.found = complete(option('--mode', choice(['fast'])), [], '--mode=').then(JSON.stringify)`
  const { outputFiles } = await build({ stdin: { contents, resolveDir: root }, bundle: true, write: false })
  const page = { setTimeout, clearTimeout, AbortController }
  runInNewContext(outputFiles[0].text, page)
  strictEqual(await page.found, '[{"value":"--mode=fast"}]')
})

test('run adds completion under a name that is free', async () => {
  async function output(app, argv, settings) {
    let text = ''
    const stream = { write: (more) => (text += more) }
    await run(app, (result) => stream.write(JSON.stringify(result)), {
      argv,
      stdout: stream,
      stderr: stream,
      ...settings,
    })
    process.exitCode = undefined
    return text
  }
  const plain = program('p', one('word', 'completion'))
  strictEqual(await output(tabs, ['completion', 'zsh']), completionScript(tabs, 'zsh'))
  strictEqual(await output(plain, ['--completion', 'fish']), completionScript(plain, 'fish'))
  strictEqual(await output(plain, ['completion']), '"completion"')
  match(await output(program('p', command('completion')), ['completion']), /"command":"completion"/)
  match(await output(tabs, ['completion', 'bash'], { completion: false }), /Unknown command/)
  match(await output(tabs, ['completion', 'csh']), /'bash', 'zsh', 'fish' or 'nu'/)
})

const side = positional('side', choice(['left']))
const go = command('go', { turn: sequence('-k', flag('-n')), back: flag('-b') })
offers(object({ outer: sequence(flag('-n'), 'x').optional(), go }), [
  ['go -k -', '-n -b'],
  ['go -k -n -', '-b'],
])
offers(object({ outer: sequence('to', side).optional(), go: go.asDefault() }), [
  ['-', '-b -k'],
  ['to -', ''],
  ['to left -', '-b -k'],
])
offers(oneOf(sequence(';', side, '!'), sequence(';', rest('words', { until: ['left'] }), 'left')), [['; -- left ', '']])

function refusalAt(at, grammar, line) {
  const { left } = parse(grammar, line)
  return [left ?? [], left?.also ?? []]
    .flat()
    .find(({ index, kind }) => index === at && /^unknown|^unexpected/.test(kind))
}

test('nothing is offered that the parser then calls unknown', async () => {
  let offered = 0
  const below = picker(1)
  await forEachLine(100, async (grammar, line, { recipe }) => {
    // While an ordered part is missing, the error is where its last attempt stopped, so the line may need an ending.
    const parts = allIn(recipe).filter(isOrderedPart)
    const endings = [
      [],
      ...Array(20)
        .fill(parts)
        .flat()
        .map((part) => sentenceOf(part, below).flat()),
    ]
    for (const { value } of await complete(grammar, line, '')) {
      // A prefix is offered so that its value can follow, but these two are words when they stand alone.
      if (value === '+' || value === '-') continue
      const refusal = (ending) => refusalAt(line.length, grammar, [...line, value, ...ending])
      ok(!endings.every(refusal), refusal([])?.message)
      offered++
    }
  })
  ok(offered > 1000)
})

test.run()
