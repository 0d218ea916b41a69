import { ok } from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { LEFT, SHELL_NAMES, shellSuite } from '../../../support/shells.js'
import { fixture } from '../../../support/system.js'

const everywhere = [
  ['db:s\t', 'db:seed'],
  ['build --mode=f\t', 'build', '--mode=fast'],
  ['build -m s\tiso,m\t', 'build', '-m', 'slow', 'iso,menu'],
  ['say tw\t', 'say', 'two words'],
  ['say "two w\t', 'say', 'two words'],
  ["say 'two \t", 'say', 'two words'],
  ['say it\t', 'say', "it's"],
  ["say 'it\t", 'say', "it's"],
  ["say 'en\t", 'say', "ends'"],
  ['say "ye\t', 'say', 'yell "hi"'],
  ["say '$\t", 'say', '$(touch ran)'],
  ["say '`\t", 'say', '`touch ran`'],
  ['say "wo\t', 'say', 'wow!'],
  ['say ba\tst\tme@\t', 'say', 'back\\slash', 'star*', 'me@host'],
  ['open my\tno\t', 'open', 'my folder/note (1).txt'],
  ['open --dir=m\tx', 'open', '--dir=my folder/x'],
  ['open ~/my\tno\t', 'open', 'HOME/my folder/note (1).txt'],
  [`build --mode f db:drop${LEFT.repeat(8)}\t`, 'build', '--mode', 'fast', 'db:drop'],
]
const withBackslashes = [
  ['say two\\ \t', 'say', 'two words'],
  ['say \\$\t', 'say', '$(touch ran)'],
]
const failing = [
  ['ask --boom \tx', 'ask', '--boom', 'x'],
  ['ask --hang \tx', 'ask', '--hang', 'x'],
]

function testWords(shell, title, settings) {
  const files = { 'my folder/note (1).txt': '', ...settings.files }
  const { gives, atPrompt, run } = shellSuite(shell, title, { ...settings, program: 'tabs', files })
  const rows = [...everywhere, ...(shell === 'nu' ? [] : withBackslashes), ...failing]
  gives(rows.map(([typed, ...expected]) => [`tabs ${typed}`, ...expected]))

  atPrompt('descriptions are shown as they are, and nothing is ever run', async ({ terminal, home }) => {
    terminal.type(`tabs db:\t${shell === 'bash' ? '\t' : ''}`)
    await terminal.waitFor(/Don't `touch ran` \$\(touch ran\)/)
    ok(!existsSync(join(home, 'ran')))
  })
  run()
}

for (const shell of SHELL_NAMES) testWords(shell, 'words', {})

// Users have saved these, so the files never change.
for (const shell of ['bash', 'zsh', 'fish']) {
  const files = { '.saved': readFileSync(fixture(`version-1-scripts/tabs.${shell}`), 'utf8') }
  testWords(shell, 'a saved script of version 1', { files, install: 'source ~/.saved' })
}
