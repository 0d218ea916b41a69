import { deepStrictEqual, strictEqual } from 'node:assert/strict'
import { choice, command, lazy, oneOf, option, program } from 'argweave'
import { run } from 'argweave/node'
import { test } from 'uvu'
import { cleanEnv, fixture, scratch } from '../../../support/system.js'

async function answerTo(app, question, settings) {
  let text = ''
  const stdout = { write: (more) => (text += more) }
  await run(app, () => {}, { argv: ['__complete', ...question], stdout, embedded: true, ...settings })
  return text.split('--argweave-answer--')[1].trim().split('\n')
}

const questions = [
  [
    ['bash', 'app db --set s', 's', '9'],
    ['space', 'small'],
  ],
  [['json', 's', 'db', '--set'], ['[{"value":"small"}]']],
  [
    ['2', 'bash', ' db --set s'],
    ['space', 'small'],
  ],
  [
    ['2', 'zsh', 'db --set s'],
    ['space', 'small'],
  ],
  [['2', 'fish', 'app db --set s', '1'], ['small']],
  [['2', 'nu', '', 'db', '--set', 's'], ['[{"value":"small "}]']],
]

for (const external of [false, true]) {
  for (const [question, expected] of questions) {
    test(`${question.join(' ')} loads only the command entered${external ? ', beside executables' : ''}`, async () => {
      const loaded = []
      const later = (name) =>
        command(
          name,
          lazy(async () => {
            loaded.push(name)
            return option('--set', choice(['small']))
          }),
        )
      const app = program('app', oneOf(later('db'), later('deploy')))
      deepStrictEqual([await answerTo(app, question, { external }), loaded], [expected, ['db']])
    })
  }
}

function primaryWith(script, settings) {
  const subcommand = `#!/bin/sh\n# argweave-primary: app\n${script}\n`
  const env = { ...cleanEnv, PATH: `${scratch({ 'app-post': subcommand })}:${cleanEnv.PATH}` }
  return (line, shell = 'bash') =>
    answerTo(program('app', command('own'), settings), ['2', shell, line], { external: true, env })
}

test("a git-style subcommand's files are left to the shell too", async () => {
  const answer = primaryWith(`exec '${process.execPath}' '${fixture('depot.js')}' "$@"`)
  deepStrictEqual(await answer(' post open no'), ['files'])
  deepStrictEqual(await answer(' post serve --level d'), ['space', 'Debug'])
})

test('a git-style subcommand that knows only version 1 is asked in that', async () => {
  const marker = 'echo --argweave-answer--'
  const answer = primaryWith(`${marker}; [ "$2" = json ] && echo '[{"value":"draft"}]'; ${marker}`)
  deepStrictEqual(await answer(' post d'), ['space', 'draft'])
})

test("subcommands have their summaries after the program's own word for help", async () => {
  const marker = 'echo --argweave-answer--'
  const answer = primaryWith(`${marker}; echo '"Publish"'; ${marker}`, { helpCommand: 'explain' })
  strictEqual((await answer('explain p', 'zsh')).at(-1), 'post:Publish')
})

test.run()
