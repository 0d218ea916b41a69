// Ordered parts and other spellings, whose words are often the shell's own punctuation.
import { doesNotMatch } from 'node:assert/strict'
import { SHELL_NAMES, shellSuite } from '../../../support/shells.js'

const everywhere = [
  ['negate \t\t\t\t', 'negate', '!', '(', 'all', ')'],
  ['end \t\t', 'end', 'now', ';'],
  ["find '(\t-type d -o\t-na\tx ')\t", 'find', '(', '-type', 'd', '-o', '-name', 'x', ')'],
  ['find "!\t-new\tno\t', 'find', '!', '-newer', 'notes.txt'],
  ["find -exec rm x ';\t-type f", 'find', '-exec', 'rm', 'x', ';', '-type', 'f'],
  ['dd i\tno\tco\tsy\t', 'dd', 'if=notes.txt', 'conv=sync'],
  ['dd if=my\t', 'dd', 'if=my file'],
  ['dd +n\t', 'dd', '+nightly'],
  ['dd b\t4', 'dd', 'bs:4'],
  ['dd -X\t2\t', 'dd', '-Xmx2g'],
  ['plot --ax\tr\tlo\tno\t', 'plot', '--axis', 'right', 'log', 'notes.txt'],
  ['log m\t-- no\t my\t', 'log', 'main', '--', 'notes.txt', 'my file'],
  ['show \t h\t', 'show', '--', 'head'],
  ['show -- -\t', 'show', '--', '-tail'],
  ['mix -c co\t-i no\t', 'mix', '-c', 'copy', '-i', 'notes.txt'],
]
const withBackslashes = [
  ['find \\(\t! -na\tx \\)\t-o\t-ty\tf', 'find', '(', '!', '-name', 'x', ')', '-o', '-type', 'f'],
]

// Bash 5.2 asks no completion about a word begun straight after a quoted ( or ;.
const afterPunctuation = [
  ["find '(' -ty\tf", 'find', '(', '-type', 'f'],
  ["find -exec rm ';' -ty\tf", 'find', '-exec', 'rm', ';', '-type', 'f'],
]

for (const shell of SHELL_NAMES) {
  const files = { 'notes.txt': '', 'my file': '' }
  const { atPrompt, gives, run } = shellSuite(shell, 'ordered parts', { program: 'kit', files })
  const rows = [
    ...everywhere,
    ...(shell === 'nu' ? [] : withBackslashes),
    ...(shell === 'bash' ? [] : afterPunctuation),
  ]
  gives(rows.map(([typed, ...expected]) => [`kit ${typed}`, ...expected]))

  atPrompt('a dash lists the options', async ({ terminal }) => {
    terminal.type(`kit plot -\t${shell === 'bash' ? '\t' : ''}`)
    await terminal.waitFor(/Show help/)
  })

  atPrompt('options are listed beside punctuation', async ({ terminal, enter }) => {
    await enter('clear')
    terminal.type(`kit find '(' -name x \t${shell === 'bash' ? '\t\t' : ''}`)
    for (const word of [/(?<!\S)-o(?!\S)/, /-newer/, /\)/]) await terminal.waitFor(word)
    doesNotMatch(terminal.screen(), /--help/)
  })
  run()
}
