import { deepStrictEqual, doesNotMatch, ok } from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { suite } from 'uvu'
import { fixture, needing, scratch } from '../../support/system.js'
import { openTerminal } from '../../support/terminal.js'

const LEFT = '\u0002'
const shells = {
  bash: [['bash', '--norc', '--noprofile'], 'eval "$(tabs completion bash)"'],
  zsh: [['zsh', '-f'], 'bindkey -e; eval "$(tabs completion zsh)"'],
  fish: [['fish', '--no-config'], 'set fish_autosuggestion_enabled 0; tabs completion fish | source'],
}

// What is typed before Enter, and the arguments that the program must then get.
const lines = [
  ['db:s\t', ['db:seed']],
  ['build --mode=f\t', ['build', '--mode=fast']],
  ['build -m s\tiso,m\t', ['build', '-m', 'slow', 'iso,menu']],
  ['say tw\t', ['say', 'two words']],
  ['say two\\ \t', ['say', 'two words']],
  ['say "two w\t', ['say', 'two words']],
  ["say 'two \t", ['say', 'two words']],
  ['say it\t', ['say', "it's"]],
  ["say 'it\t", ['say', "it's"]],
  ["say 'en\t", ['say', "ends'"]],
  ['say "ye\t', ['say', 'yell "hi"']],
  ['say \\$\t', ['say', '$(touch ran)']],
  ["say '`\t", ['say', '`touch ran`']],
  ['say "wo\t', ['say', 'wow!']],
  ['say ba\tst\tme@\t', ['say', 'back\\slash', 'star*', 'me@host']],
  ['open my\tno\t', ['open', 'my folder/note (1).txt']],
  ['open --dir=m\t', ['open', '--dir=my folder/']],
  ['open ~/my\tno\t', (home) => ['open', `${home}/my folder/note (1).txt`]],
  [`build --mode f db:drop${LEFT.repeat(8)}\t`, ['build', '--mode', 'fast', 'db:drop']],
  ['ask --boom \tx', ['ask', '--boom', 'x']],
  ['ask --hang \tx', ['ask', '--hang', 'x']],
]

for (const [shell, [command, install]] of Object.entries(shells)) {
  const tests = suite(shell)
  const test = needing(tests, 'tmux', shell)
  let terminal
  let home
  let count = 0
  let isClean = false

  async function enter(text) {
    terminal.type(`${text}\r`)
    terminal.type(`echo done $(echo ${++count})\r`)
    await terminal.waitFor(new RegExp(`^done ${count}$`, 'm'))
  }

  // A test that failed may have left a quote open, so the next one gets a new shell.
  async function fresh() {
    if (!isClean) {
      terminal?.close()
      const bin = scratch({ tabs: `#!/bin/sh\nexec '${process.execPath}' '${fixture('tabs.js')}' "$@"\n` })
      home = scratch({ 'my folder/note (1).txt': '' })
      terminal = openTerminal(command, {
        cwd: home,
        env: { HOME: home, HOLD_OPEN: '1', PATH: `${bin}:${process.env.PATH}` },
      })
      await terminal.waitFor(/[#$%>]$/)
      await enter(install)
    }
    isClean = false
    await enter('clear')
  }

  tests.after(() => terminal?.close())

  for (const [typed, expected] of lines) {
    test(JSON.stringify(typed), async () => {
      await fresh()
      terminal.type(`tabs ${typed}\r`)
      const [, got] = await terminal.waitFor(/^GOT (.*\])$/m)
      isClean = true
      deepStrictEqual(JSON.parse(got), Array.isArray(expected) ? expected : expected(home))
      doesNotMatch(terminal.screen(), /noise|argweave-answer|SIGPIPE|Broken/)
    })
  }

  test('descriptions are shown as they are, and nothing is ever run', async () => {
    await fresh()
    terminal.type(`tabs db:\t${shell === 'bash' ? '\t' : ''}`)
    await terminal.waitFor(/Don't `touch ran` \$\(touch ran\)/)
    ok(!existsSync(join(home, 'ran')))
  })

  tests.run()
}
