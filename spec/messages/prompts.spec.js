import { strictEqual } from 'node:assert/strict'
import { choice, integer, option, program } from 'argweave'
import { englishMessages } from 'argweave/help'
import { run } from 'argweave/node'
import { test } from 'uvu'
import { foo, inBothLanguages, inTurn, terminal, text, valued } from '../support/both-languages.js'

inBothLanguages('prompts', (messages) => {
  const say = (messages ?? englishMessages).run
  const cases = [
    [valued('--foo', integer()), ['--foo', '\r'], [say.answerNeeded, '?\r'], ['--foo', '\u00151\r']],
    [valued('--foo').default('zip'), ['--foo', '\r']],
    [valued('--foo').secret().optional(), ['--foo', '\r']],
    [valued('--foo').some(), ['--foo', '1\r'], [say.anotherHint, '\r']],
    [option('--foo', text, text), ['--foo', '1\r'], [say.partHint(2, 2), '2\r']],
    [foo, ['--foo', '?\r'], [say.yesOrNoNeeded, `\u0015${say.yes}\r`]],
    [valued('--foo', choice(['foo', 'bar'])).optional(), ['--foo', '\r']],
    [valued('--foo', choice(['foo', 'bar'])), ['--foo', '?\r'], [say.nothingMatches, '\u0015\r']],
    [valued('--foo').complete(() => ['zip']), ['--foo', '1\r2\r'], [say.oneLineNeeded, '\t\r']],
    [valued('--foo', choice(['foo', 'bar'])).many(), ['--foo', '\r']],
  ]
  return inTurn(cases, async ([grammar, ...exchanges]) => {
    const { streams, converse, screen } = terminal()
    const [status] = await Promise.all([
      run(program('foo', grammar.prompt(), { messages }), () => {}, { ...streams, embedded: true }),
      converse(exchanges),
    ])
    strictEqual(status, 0)
    return screen()
  })
})

test.run()
