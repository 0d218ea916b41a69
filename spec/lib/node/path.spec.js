import { deepStrictEqual, match, throws } from 'node:assert/strict'
import { GrammarError, right } from 'argweave'
import { path } from 'argweave/node'
import { test } from 'uvu'
import { scratch } from '../../support/system.js'

const home = scratch({ 'a.yaml': '', 'b.TAR.gz': '', 'c.txt': '', 'in/d.yaml': '' })
const { HOME } = process.env
test.before(() => {
  process.env.HOME = home
})
test.after(() => {
  process.env.HOME = HOME
})

test('a leading ~/ is the home folder', () => {
  deepStrictEqual(path({ mustExist: true }).read('~/a.yaml'), right(`${home}/a.yaml`))
  deepStrictEqual(path({ kind: 'directory' }).read('~'), right(home))
  for (const text of ['~ada/x', './~/x', 'a/~/b', '~$lock.docx']) deepStrictEqual(path().read(text), right(text))
})

test('extensions narrow what is read and what is offered', async () => {
  const type = path({ extensions: ['yaml', '.tar.gz'] })
  deepStrictEqual(type.read('x.YAML'), right('x.YAML'))
  for (const text of ['x.txt', 'xyaml', 'x.gz']) match(type.read(text).left, /ends in .yaml or .tar.gz/)
  deepStrictEqual(await type.candidates('~/'), ['~/a.yaml', '~/b.TAR.gz', '~/in/'])
  for (const extensions of ['.yaml', ['*.yaml'], ['']]) throws(() => path({ extensions }), GrammarError)
})

test('a dash passes every check, but only on request', () => {
  const settings = { kind: 'file', mustExist: true, extensions: ['.yaml'] }
  deepStrictEqual(path({ ...settings, dash: true }).read('-'), right('-'))
  match(path({ mustExist: true }).read('-').left, /does not exist/)
})

test.run()
