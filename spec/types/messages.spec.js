import { match } from 'node:assert/strict'
import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import { exec, root, scratch } from '../support/system.js'

test('the compiler says that a grammar was expected', () => {
  const mistakes = [
    'object({ a: string() })',
    "object({ a: '-x' })",
    'oneOf(flag)',
    "command('a', { x: 1 })",
    'sequence(string())',
  ]
  const cwd = scratch({
    'a.mts': `import { command, flag, object, oneOf, sequence, string } from 'argweave'\n${mistakes.join('\n')}`,
  })
  mkdirSync(join(cwd, 'node_modules'))
  symlinkSync(root, join(cwd, 'node_modules/argweave'))
  const { stdout } = exec(
    join(root, 'node_modules/.bin/tsc'),
    ['--strict', '--noEmit', '--module', 'nodenext', 'a.mts'],
    { cwd },
  )
  const errors = stdout.split(/^(?=a\.mts)/m)
  for (const at of mistakes.keys()) match(errors[at], /Expected<"a grammar, such as flag/)
})

test.run()
