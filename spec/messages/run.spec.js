import { command, lazy, object, prefixed, program } from 'argweave'
import { CliError, UsageError } from 'argweave/node'
import { test } from 'uvu'
import { bar, baz, foo, fooOrBar, inBothLanguages, inTurn, text, throwing } from '../support/both-languages.js'
import { runInProcess } from '../support/in-process.js'
import { scratch } from '../support/system.js'

inBothLanguages('run', (messages) => {
  const builtins = { config: { option: '--foo' }, color: { option: '--no-bar' } }
  const broken = lazy(() => Promise.reject(new CliError('zip')))
  const bin = scratch({ 'foo-bar': '#!/bin/sh\n' })
  const cases = [
    [baz, '--help', { config: builtins.config, color: { option: '--bar=ZOT' } }],
    [fooOrBar, '--help', builtins],
    [fooOrBar, 'help completion'],
    [fooOrBar, 'completion zip'],
    [fooOrBar, 'bar'],
    [fooOrBar, 'fooo', { helpOnError: true }],
    [baz, '--help', { external: true, env: { PATH: bin } }],
    [object({ foo: foo.deprecated(), bar: bar.deprecated('zip') }), '--foo --bar'],
    [prefixed('foo=', text).deprecated(), 'foo=zip'],
    [command('foo', broken), 'foo'],
    [broken, ''],
    [foo, '', {}, throwing(new UsageError('zip'))],
    [foo, '', { showCause: true }, throwing(new CliError('zip', { cause: 'zed' }))],
  ]
  return inTurn(cases, async ([grammar, line, settings, main]) => {
    const { stdout, stderr } = await runInProcess(program('foo', grammar, { messages }), line, main, settings)
    return (stdout + stderr).replace('--no-bar', '')
  })
})

test.run()
