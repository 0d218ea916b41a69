import { deepStrictEqual, match, ok } from 'node:assert/strict'
import { command, flag, integer, list, object, oneOf, option, program, string } from 'argweave'
import { path } from 'argweave/node'
import { test } from 'uvu'
import { step } from '../../../support/cases.js'
import { refusalAmong, resultAmong, runAmong } from '../../../support/configured.js'

const options = {
  id: option('--id', string()).optional(),
  tags: option('--tag', string()).many().optional(),
  action: command('serve', {
    port: option('--port', integer()).optional(),
    host: option('--host', string()).optional(),
  }),
}
const declaring = (config) =>
  program(
    'app',
    object({ ...options, config }).map(({ config: _, ...others }) => others),
  )
const files = {
  'a.yaml': 'id: a\ntag: [a, b]\nserve: {port: 1, host: a}',
  'b.toml': 'tag = ["c"]\nserve.port = 2',
  'c.json': '{"id": null, "serve": {"port": 3}}',
}
const merged = (port) => ({ id: 'a', tags: ['c'], action: step('serve', { port, host: 'a' }) })

test('the files of a repeated option are merged, and origins name them', async () => {
  const app = declaring(option('--config', path()).many())
  const { result, originOf } = await runAmong(files, app, '--config a.yaml --config b.toml serve --config c.json')
  deepStrictEqual(result, merged(3))
  deepStrictEqual(originOf('id'), { source: 'config', key: 'id', file: 'a.yaml' })
  deepStrictEqual(originOf('action', 'args', 'port'), { source: 'config', key: 'serve.port', file: 'c.json' })
  match(await refusalAmong(files, app, '--config gone --config a.yaml serve'), /gone: there is no such file/)
})

test('so are those of a list, a variable and a default', async () => {
  const app = declaring(option('--config', list(path())).env('CONFIG').default(['a.yaml', 'gone', '~/b.toml']))
  deepStrictEqual(await resultAmong(files, app, '--config a.yaml,b.toml,c.json serve'), merged(3))
  deepStrictEqual(await resultAmong(files, app, 'serve', { env: { CONFIG: 'c.json, a.yaml, b.toml' } }), merged(2))
  deepStrictEqual(await resultAmong(files, app, 'serve'), merged(2))
})

test('so are the words of a variadic option', async () =>
  deepStrictEqual(
    await resultAmong(files, declaring(option('--config', path()).variadic()), 'serve --config a.yaml b.toml'),
    merged(2),
  ))

test('a later file chooses among alternatives', async () => {
  const app = program('app', oneOf(object({ json: flag('--json') }), object({ yaml: flag('--yaml') })))
  const config = { files: ['a', 'b'] }
  deepStrictEqual(await resultAmong({ a: 'json: true', b: 'yaml: true' }, app, '', { config }), { yaml: true })
})

const plain = program('app', object(options))

test('an option that is not repeated reads only its last file', async () =>
  deepStrictEqual(await resultAmong(files, plain, '--config a.yaml --config=~/c.json serve'), {
    action: step('serve', { port: 3 }),
  }))

test('the files of the settings lie between the XDG folder and the option', async () => {
  const config = { option: '--config', name: 'app', files: ['/no/such/file', '~/a.yaml', 'b.toml'] }
  deepStrictEqual(await resultAmong(files, plain, 'serve', { config }), merged(2))
  deepStrictEqual(await resultAmong(files, plain, 'serve --config c.json', { config }), merged(3))
  const user = { '.config/app.toml': 'id = "user"\ntag = "user"', 'b.toml': files['b.toml'] }
  deepStrictEqual(await resultAmong(user, plain, 'serve', { config }), {
    ...merged(),
    id: 'user',
    action: step('serve', { port: 2 }),
  })
  match(
    await refusalAmong({ ...files, 'a.yaml': 'di: 1' }, plain, 'serve', { config }),
    /Unknown key 'di' in \S+a\.yaml/,
  )
})

const pathsIn = (settings) => program('app', option('--in', list(path(settings))))
const project = { 'etc/c.yaml': 'in: [data.txt]', 'etc/data.txt': '', 'etc/more.yaml': 'in: [../up/, /abs, "-"]' }

test('a path can be relative to the file that holds it', async () => {
  const app = pathsIn({ relativeTo: 'config', dash: true })
  const { result, folder } = await runAmong(project, app, '--config etc/more.yaml')
  deepStrictEqual(result, [`${folder}/up/`, '/abs', '-'])
  deepStrictEqual(await resultAmong(project, app, '--config etc/c.yaml --in data.txt'), ['data.txt'])
  const strict = pathsIn({ relativeTo: 'config', mustExist: true })
  ok((await resultAmong(project, strict, '--config etc/c.yaml'))[0].endsWith('/etc/data.txt'))
  match(await refusalAmong(project, strict, '--config etc/more.yaml'), /nothing exists at \S+\/up\//)
})

test('otherwise a missing path is said to lie beside the file', async () => {
  const app = pathsIn({ mustExist: true })
  match(
    await refusalAmong(project, app, '--config etc/c.yaml'),
    /does not exist .*beside the configuration.*etc\/data.txt/,
  )
  match(await refusalAmong(project, app, '--config etc/more.yaml'), /it does not exist\./)
})

test('a file that names a further one gets a warning', async () => {
  const app = program('app', object(options))
  const { result, stderr } = await runAmong({ ...files, 'd.yaml': 'config: a.yaml' }, app, '--config d.yaml serve')
  deepStrictEqual(result.id, undefined)
  deepStrictEqual(stderr, 'warning: --config works only on the command line, so d.yaml cannot set it.\n')
})

test.run()
