// What the README's table says of other parsers, checked against the installed releases.
// That a peer lacks something is shown by a line that it refuses, or by the names of all that it exports.
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual, throws } from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as optique from '@optique/core'
import * as optiqueRun from '@optique/run'
import * as commander from 'commander-15'
import { test } from 'uvu'
import yargs from 'yargs'
import * as yargsHelpers from 'yargs/helpers'
import { root, scratch } from './support/system.js'

const inPackage = (name, file) => join(root, 'node_modules', name, file)
const manifestOf = (name) => JSON.parse(readFileSync(inPackage(name, 'package.json'), 'utf8'))
const words = (line) => line.split(' ')

const newCommander = () => new commander.Command('app').exitOverride().configureOutput({ writeErr() {} })
const byCommander = (program, line) => program.parse(words(line), { from: 'user' })
const newYargs = () => yargs().exitProcess(false).locale('en').strict().fail(false)
const byOptique = (parser, line) => optique.parse(parser, words(line))

const methodsOf = (value) => Object.getOwnPropertyNames(Object.getPrototypeOf(value))
const names = {
  commander: [...Object.keys(commander), ...methodsOf(newCommander())].join(' '),
  yargs: [...Object.keys(yargsHelpers), ...methodsOf(newYargs())].join(' '),
  optique: Object.keys({ ...optique, ...optiqueRun }).join(' '),
}

test('these are the releases that the table names', () => {
  const releases = ['commander-15', 'yargs', '@optique/core'].map((name) => manifestOf(name).version)
  match(releases.join(' '), /^15\.\S+ 18\.\S+ 1\.3\.\S+$/)
})

test('only Optique infers the types of a result by itself', () => {
  match(readFileSync(inPackage('commander-15', 'typings/index.d.ts'), 'utf8'), /OptionValues = Record<string, any>/)
  const { types, exports } = manifestOf('yargs')
  deepStrictEqual([types, exports['.'].types], [undefined, undefined])
  match(readFileSync(inPackage('@optique/core', 'dist/parser.d.ts'), 'utf8'), /\bInferValue\b/)
})

test('for a mistake, commander throws a code, yargs gives a message, and Optique a message in pieces', () => {
  throws(() => byCommander(newCommander(), '--x'), { code: 'commander.unknownOption' })
  let given
  yargs()
    .locale('en')
    .strict()
    .parse(['--x'], (error) => (given = error))
  deepStrictEqual([given.message, Object.keys(given)], ['Unknown argument: x', ['name']])
  const { error } = byOptique(optique.option('-n', optique.integer()), '-n x')
  ok(error.some(({ type, value }) => type === 'value' && value === 'x'))
})

test('only Optique reads a chain of commands, and its steps do not borrow', () => {
  const program = newCommander()
  for (const name of ['clean', 'build']) program.command(`${name} <part>`).action(() => {})
  throws(() => byCommander(program, 'clean a build b'), { code: 'commander.excessArguments' })
  const app = newYargs().command('clean <part>', '').command('build <part>', '')
  throws(() => app.parse('clean a build b'), /Unknown argument/)

  const step = (name) => optique.command(name, optique.argument(optique.string()))
  const steps = optique.multiple(optique.or(step('clean'), step('build')))
  deepStrictEqual(byOptique(steps, 'clean a build b').value, ['a', 'b'])
  strictEqual(byOptique(steps, 'clean build b').success, false)
})

test('only Optique repeats a group of options', () => {
  const program = newCommander().option('--host <name...>').option('--port <port...>')
  const app = newYargs().array('host').array('port')
  const { integer, multiple, object, option, string, withDefault } = optique
  const hosts = multiple(
    object({ host: option('--host', string()), port: withDefault(option('--port', integer()), 22) }),
  )
  const lines = ['--host a --port 2 --host b', '--host a --host b --port 2']
  for (const line of lines) {
    deepStrictEqual(byCommander(program, line).opts(), { host: ['a', 'b'], port: ['2'] })
    const { host, port } = app.parse(line)
    deepStrictEqual({ host, port }, { host: ['a', 'b'], port: [2] })
  }
  const ports = lines.map((line) => byOptique(hosts, line).value.map(({ port }) => port))
  deepStrictEqual(ports, [
    [2, 22],
    [22, 2],
  ])
})

test('commander can load a command in a hook, and yargs in an async builder', async () => {
  const loaded = []
  async function load(name) {
    await null
    loaded.push(name)
  }
  const program = newCommander().hook('preSubcommand', async (_, command) => {
    await load(command.name())
    command.option('--jobs <n>')
  })
  const [build] = ['build', 'clean'].map((name) => program.command(name).action(() => {}))
  await program.parseAsync(words('build --jobs 2'), { from: 'user' })

  const app = newYargs()
  for (const name of ['build', 'clean']) {
    app.command(name, '', async (command) => {
      await load(name)
      command.number('jobs')
    })
  }
  const { jobs } = await app.parseAsync('build --jobs 2')
  deepStrictEqual([build.opts().jobs, jobs, loaded], ['2', 2, ['build', 'build']])
})

test('none has recursion, a way back from a value to a line, prompts or a console', () => {
  for (const exported of Object.values(names)) {
    match(exported, /\bparse\b/)
    doesNotMatch(exported, /lazy|recurs|\bunparse|toArg|stringify|prompt|\brepl\b|console|interactive/i)
  }
})

test('yargs completes in three shells, Optique in five, and commander in none', () => {
  doesNotMatch(names.commander, /complet/i)
  const { SHELL } = process.env
  const scripts = ['bash', 'zsh', 'fish', 'nu', 'pwsh'].map((shell) => {
    process.env.SHELL = `/bin/${shell}`
    let script
    yargs()
      .completion()
      .parse(['completion'], (_error, _argv, output) => (script = output))
    return script
  })
  process.env.SHELL = SHELL ?? ''
  strictEqual(new Set(scripts).size, 3)
  const { bash, zsh, fish, nu, pwsh } = optique
  for (const shell of [bash, zsh, fish, nu, pwsh]) match(shell.generateScript('app'), /\bapp\b/)
})

test("yargs reads JSON configuration, or what the program's own parser gives; the others read none", () => {
  const folder = scratch({ 'app.json': '{ "port": 1 }', 'app.yaml': 'port: 2' })
  const portIn = (file, ...parser) =>
    newYargs()
      .number('port')
      .config('config', ...parser)
      .parse(['--config', join(folder, file)]).port
  deepStrictEqual([portIn('app.json'), portIn('app.yaml', () => ({ port: 2 }))], [1, 2])
  strictEqual(portIn('app.yaml'), undefined)
  for (const exported of [names.commander, names.optique]) doesNotMatch(exported, /config(?!ure)/i)
})

test('only yargs has dependencies and translations', () => {
  const counts = ['commander-15', 'yargs', '@optique/core'].map(
    (name) => Object.keys(manifestOf(name).dependencies ?? {}).length,
  )
  deepStrictEqual(counts, [0, 6, 0])
  strictEqual(readdirSync(inPackage('yargs', 'locales')).length, 29)
  for (const name of ['commander-15', '@optique/core']) {
    doesNotMatch(readdirSync(inPackage(name, '.'), { recursive: true }).join(' '), /locales|i18n/)
  }
})

test.run()
