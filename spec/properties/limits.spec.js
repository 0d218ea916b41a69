import { deepStrictEqual } from 'node:assert/strict'
import { test } from 'uvu'
import { fixture, node } from '../support/system.js'

for (const [input, kind] of Object.entries({
  tokens: 'limit-exceeded',
  sharing: 'limit-exceeded',
  words: 'limit-exceeded',
  'unknown options': 'unknown-option',
  'surplus words': 'unexpected-argument',
  'invalid values': 'invalid-value',
  'huge command': 'unknown-command',
  'huge option': 'unknown-option',
  'huge values': 'invalid-value',
})) {
  test(`under a 256 MB heap: ${input}`, () => {
    deepStrictEqual(node(['--max-old-space-size=256', fixture('limits.js'), input]), {
      status: 0,
      stdout: `${kind}\n`,
      stderr: '',
    })
  })
}

test.run()
