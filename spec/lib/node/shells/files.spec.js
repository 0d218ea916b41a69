import { deepStrictEqual, doesNotMatch, match, ok } from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { BASH_COMPLETION, ECHO, SHELL_NAMES, shellSuite } from '../../../support/shells.js'

const files = {
  'bin/plain': ECHO,
  'notes.txt': '',
  'README.md': '',
  'my folder/note (1).txt': '',
  'my folder/plan b.yaml': '',
  'my folder/plan b.txt': '',
  'my file': '',
  "it's.txt": '',
  'été.txt': '',
  'x:y.txt': '',
  '$(touch ran).yaml': '',
  'site.YAML': '',
  'site.json': '',
  'pack.tar.gz': '',
  'pack.gz': '',
  'quiz (a)': '',
  'quiz [b]': '',
  '.hidden': '',
  'z*y.txt': '',
  'viewer.txt': '',
}

// The same keys after a program without completion must give the same word.
const likeAnyProgram = [
  ['no\t', 'notes.txt'],
  ['~/no\t', 'HOME/notes.txt'],
  ['./no\t', './notes.txt'],
  ['"my fi\t', 'my file'],
  ["'my fi\t", 'my file'],
  ['it\t', "it's.txt"],
  ['é\t', 'été.txt'],
  ['.hi\t', '.hidden'],
]
const withVariables = [
  ['z\\*\t', 'z*y.txt'],
  ['$PWD/no\t', 'HOME/notes.txt'],
  ['$unexported/no\t', 'HOME/notes.txt'],
  ['my\\ fo\tno\t', 'my folder/note (1).txt'],
]

const ours = [
  ['open --out=no\t', 'open', '--out=notes.txt'],
  ['open --out="my fi\t', 'open', '--out=my file'],
  ['open -ono\t', 'open', '-onotes.txt'],
  ['open --all=a,no\t', 'open', '--all=a,notes.txt'],
  ['open --all "a b,no\t', 'open', '--all', 'a b,notes.txt'],
  ['open x:y\t', 'open', 'x:y.txt'],
  ['open --dir my\tx', 'open', '--dir', 'my folder/x'],
  ['open --dir no\tx', 'open', '--dir', 'nox'],
  ['load si\t', 'load', 'site.YAML'],
  ['load pa\t', 'load', 'pack.tar.gz'],
  ['load my\tpl\t', 'load', 'my folder/plan b.yaml'],
  ['load ~/my\tpl\t', 'load', 'HOME/my folder/plan b.yaml'],
  ['load "my folder/pl\t', 'load', 'my folder/plan b.yaml'],
  ["load '$\t", 'load', '$(touch ran).yaml'],
  ['load --from=si\t', 'load', '--from=site.YAML'],
  ['load not\tx', 'load', 'notx'],
  ['view no\t', 'view', 'notes.txt'],
  ['view reada\t', 'view', 'readable'],
  ['view ~/reada\tx', 'view', 'HOME/readax'],
  ['serve --key ~/my\t', 'serve', '--key', 'HOME/my keys/first'],
  ['serve --lev\ti\t', 'serve', '--level', 'info'],
  ['view view\t', 'view', 'viewer.txt'],
  ['serve --name not\tx', 'serve', '--name', 'notx'],
  ['serve --level de\t', 'serve', '--level', 'Debug'],
  ['serve --level=IN\t', 'serve', '--level=info'],
]
const oursWithVariables = [
  ['load $PWD/si\t', 'load', 'HOME/site.YAML'],
  ['load $unexported/my\tpl\t', 'load', 'HOME/my folder/plan b.yaml'],
  ['open --out=$PWD/no\t', 'open', '--out=HOME/notes.txt'],
  ['open -o$unexported/no\t', 'open', '-oHOME/notes.txt'],
  ['open --dir $PWD/my\tx', 'open', '--dir', 'HOME/my folder/x'],
  ['open 2>log no\t', 'open', 'notes.txt'],
  ['load 2> log si\t', 'load', 'site.YAML'],
  ['load 2>>log <notes.txt si\t', 'load', 'site.YAML'],
  ['serve --name $(echo a) --mode f\t', 'serve', '--name', 'a', '--mode', 'fast'],
]

const SETTINGS = {
  bash: {
    setUp: 'unexported=$PWD',
    ignoreCase: "bind 'set completion-ignore-case on'",
  },
  // Zsh's usual Tab expands a word, substitutions included, before any completion is asked.
  zsh: {
    setUp: "unexported=$PWD; bindkey '^I' complete-word",
    ignoreCase: "zstyle ':completion:*' matcher-list 'm:{a-zA-Z}={A-Za-z}'",
  },
  fish: { setUp: 'set -g unexported $PWD', ignoreCase: '' },
  nu: { setUp: '', ignoreCase: '$env.config.completions.case_sensitive = false' },
}

const forDepot = (rows) => rows.map(([typed, ...expected]) => [`depot ${typed}`, ...expected])

function testFiles(shell, title, { before = '', needs } = {}) {
  const settings = { program: 'depot', files, before, needs, after: SETTINGS[shell].setUp }
  const { atPrompt, gives, run } = shellSuite(shell, title, settings)
  const hasVariables = shell !== 'nu'

  for (const [typed, expected] of [...likeAnyProgram, ...(hasVariables ? withVariables : [])]) {
    atPrompt(`${JSON.stringify(typed)}, as for any program`, async ({ enter, home }) => {
      const wanted = ['open', expected.replace('HOME', home)]
      deepStrictEqual([await enter(`depot open ${typed}`), await enter(`plain open ${typed}`)], [wanted, wanted])
    })
  }
  gives(forDepot([...ours, ...(hasVariables ? oursWithVariables : [])]))

  if (hasVariables) {
    gives([
      ['depot open "$PWD/no\t', 'open', 'HOME/notes.txt'],
      ['depot load "$PWD/si\t', 'load', 'HOME/site.YAML'],
      ['depot load "$PWD"/si\t', 'load', 'HOME/site.YAML'],
    ])
  }

  for (const redirection of shell === 'nu' ? ['o> '] : ['> ', '2>', '< ']) {
    atPrompt(`a file after ${redirection}`, async ({ enter, terminal }) => {
      terminal.type(`depot serve ${redirection}vie\t`)
      await terminal.waitFor(new RegExp(`depot serve ${redirection}viewer\\.txt`))
      await enter('')
    })
  }

  if (hasVariables) {
    atPrompt('a variable stays on the line', async ({ enter, terminal }) => {
      await enter('depot open $PWD/REA\t--all=a,$PWD/REA\t')
      await enter('depot load $PWD/pa\t')
      match(terminal.screen(), /open \$PWD\/README\.md --all=a,\$PWD\/README\.md\n[\s\S]*load \$PWD\/pack\.tar\.gz/)
    })

    atPrompt('a substitution is not run', async ({ terminal, home }) => {
      for (const [at, start] of ['open ', 'load ', 'open -o', 'open --dir ', 'open "'].entries()) {
        terminal.type(`depot ${start}$(touch ran)/no\t\u0015depot serve --name "$(touch ran)${at}" --mo\t`)
        await terminal.waitFor(new RegExp(`${at}" --mode$`, 'm'))
        terminal.type('\u0015')
      }
      ok(!existsSync(join(home, 'ran')))
    })
  }

  atPrompt('files are listed beside the words', async ({ terminal }) => {
    terminal.type(`depot view \t${shell === 'bash' ? '\t' : ''}`)
    await terminal.waitFor(/readable/)
    await terminal.waitFor(/site\.json/)
    doesNotMatch(terminal.screen(), /--help/)
  })
  run()
}

// A setting of each shell that argweave knows nothing of, and a line that completes only by it.
const OWN_WAYS = {
  bash: ['FIGNORE=.json', 'open si\t'],
  zsh: ["zstyle ':completion:*' ignored-patterns '*.json'", 'open si\t'],
  fish: ['', 'open te.Y\t'],
  nu: ["$env.config.completions.algorithm = 'fuzzy'", 'open stYML\t'],
}

for (const shell of SHELL_NAMES) {
  const [setting, typed] = OWN_WAYS[shell]
  testFiles(shell, 'files')

  const { gives, run } = shellSuite(shell, "with the user's settings", {
    program: 'depot',
    files,
    after: `${SETTINGS[shell].ignoreCase}\n${setting}`,
  })
  gives(
    forDepot([
      [typed, 'open', 'site.YAML'],
      ['open read\t', 'open', 'README.md'],
      ['open ~/read\t', 'open', 'HOME/README.md'],
      ['open --out=read\t', 'open', '--out=README.md'],
      ['open -oread\t', 'open', '-oREADME.md'],
      ['load SI\t', 'load', 'site.YAML'],
      ['SER\t--level DE\t', 'serve', '--level', 'Debug'],
      ['serve --mode=F\t', 'serve', '--mode=fast'],
    ]),
  )
  run()
}

testFiles('bash', 'files, with bash-completion', { before: `source ${BASH_COMPLETION}`, needs: [BASH_COMPLETION] })
