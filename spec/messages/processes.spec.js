import { join } from 'node:path'
import { invoke } from 'argweave/node'
import { test } from 'uvu'
import { foo, inBothLanguages, inTurn, withoutFolder } from '../support/both-languages.js'
import { scratch } from '../support/system.js'

inBothLanguages('programs that cannot be started', (messages) => {
  const cwd = scratch({ foo: '', 'bar/zip': '', baz: '#!/zip/zed\n', qux: '#!/bin/sh\r\n' })
  const cases = [
    ['zipzed'],
    ['./foo'],
    ['./bar'],
    ['./baz'],
    ['./qux'],
    ['./baz', { cwd: 'zip' }],
    ['./baz', { cwd: join(cwd, 'foo') }],
    ['./baz', { stdin: { file: 'zip' } }],
    ['./baz', { stdin: { file: 'foo' }, stdout: { file: 'foo' } }],
  ]
  return inTurn(cases, ([file, settings]) =>
    invoke(file, foo, false, { cwd, messages, ...settings }).catch(({ message }) => withoutFolder(message)),
  )
})

test.run()
