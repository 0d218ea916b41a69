// The ways in which a line reaches the program: by a path, an alias, another command, or a package manager.
import { deepStrictEqual, ok } from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { BASH_COMPLETION, ECHO, launcher, SHELL_NAMES, shellSuite } from '../../../support/shells.js'
import { fixture, node } from '../../../support/system.js'

const depot = launcher(fixture('depot.js'))
const scriptOf = (program, shell) => node([fixture(`${program}.js`), 'completion', shell]).stdout

/** Stands in for a command such as sudo, and leaves a trace if Tab runs it. */
const wrapper = ECHO.replace('\n', '\ncase "$*" in *__complete*) touch ~/ran ;; esac\n')

const files = { 'notes.txt': '', 'my file': '', 'my tools/depot': depot, 'bin/sudo': wrapper }

const ALIASES = {
  bash: `alias d=depot ds='depot serve' dd='ds --name "a b"' sd='sudo depot'; complete -F _depot_complete d ds dd sd`,
  zsh: `alias d=depot ds='depot serve' dd='ds --name "a b"'`,
  fish: `alias d=depot; alias ds='depot serve'; alias dd='ds --name "a b"'`,
  nu: 'alias d = depot; alias ds = depot serve; alias dd = ds --name "a b"',
}
const aliased = [
  ['d ser\t', 'serve'],
  ['d open no\t', 'open', 'notes.txt'],
  ['ds --mode=f\t', 'serve', '--mode=fast'],
  ['dd --mode f\t', 'serve', '--name', 'a b', '--mode', 'fast'],
]

for (const shell of SHELL_NAMES) {
  const { gives, run } = shellSuite(shell, 'paths and aliases', { program: 'depot', files, after: ALIASES[shell] })
  gives([['./bin/depot ser\t', 'serve'], ['~/bin/depot ser\t', 'serve'], ['A=1 depot ser\t', 'serve'], ...aliased])
  if (shell === 'nu')
    gives([
      ['^depot ser\t', 'serve'],
      ['`~/my tools/depot` ser\t', 'serve'],
    ])
  else {
    gives([
      ['$PWD/bin/depot ser\t', 'serve'],
      ['"$HOME"/my\\ tools/depot ser\t', 'serve'],
      [`${shell === 'fish' ? '{$PWD}' : `$\{PWD}`}/bin/depot ser\t`, 'serve'],
      ['true && depot ser\t', 'serve'],
    ])
  }
  if (shell === 'bash') gives([['sd ser\t', 'depot', 'serve']])
  run()
}

{
  const after = `setopt complete_aliases; ${ALIASES.zsh} sd='sudo depot'; compdef d=depot ds=depot dd=depot sd=depot`
  const { gives, run } = shellSuite('zsh', 'complete_aliases', { program: 'depot', files, after })
  gives([...aliased, ['sd ser\t', 'depot', 'serve']])
  run()
}

// What brings in the shell's completions for sudo and nice.
const STOCK = {
  bash: { before: `source ${BASH_COMPLETION}`, needs: [BASH_COMPLETION] },
  zsh: {},
  fish: { before: 'set fish_complete_path $__fish_data_dir/completions' },
}

for (const shell of Object.keys(STOCK)) {
  const { gives, atPrompt, run } = shellSuite(shell, 'after another command', {
    program: 'depot',
    files,
    ...STOCK[shell],
  })
  gives([
    ['sudo depot serve --mode=\t', 'depot', 'serve', '--mode=fast'],
    ['sudo depot db:\t', 'depot', 'db:seed'],
    ['sudo -u root depot open --out=no\t', '-u', 'root', 'depot', 'open', '--out=notes.txt'],
    ['nice depot open "my f\t', 'open', 'my file'],
    ['nice depot open -o"my f\t', 'open', '-omy file'],
    ['sudo depot open --dir my\tx', 'depot', 'open', '--dir', 'my tools/x'],
    ['sudo depot load my\tx', 'depot', 'load', 'my tools/x'],
    ['nice $PWD/bin/depot ser\t', 'serve'],
  ])
  atPrompt('the other command is never run', ({ home }) => ok(!existsSync(join(home, 'ran'))))
  run()
}

// Each gives pnpm a completion of its own, which must go on working.
const OWN = {
  bash: `own() { COMPREPLY=(install); }; complete -F own pnpm`,
  zsh: 'autoload -Uz compinit; compinit; own() { compadd install }; compdef own pnpm',
  fish: 'complete -c pnpm -n __fish_use_subcommand -f -a install',
  nu: `$env.config.completions.external.completer = {|spans| if $spans.0 == pnpm { [install] } }`,
}

for (const shell of SHELL_NAMES) {
  const { gives, atPrompt, run } = shellSuite(shell, 'installed in a project', {
    program: 'tabs',
    files: {
      'bin/npx': wrapper,
      'bin/pnpm': wrapper,
      'bin/bunx': wrapper,
      'my app/node_modules/.bin/depot': depot,
      'my app/src/notes.txt': '',
      '.depot': scriptOf('depot', shell),
      '.tabs': scriptOf('tabs', shell),
    },
    before: OWN[shell],
    install: 'source ~/.depot; source ~/.tabs; source ~/.depot',
    after: "cd 'my app/src'",
  })
  gives([
    ['npx depot ser\t--mode=f\t', 'depot', 'serve', '--mode=fast'],
    ['npx --no depot open no\t', '--no', 'depot', 'open', 'notes.txt'],
    ['npx depot serve --name no\tx', 'depot', 'serve', '--name', 'nox'],
    ['pnpm depot db\t', 'depot', 'db:seed'],
    ['pnpm exec depot db\t', 'exec', 'depot', 'db:seed'],
    ['bunx depot db\t', 'depot', 'db:seed'],
    ['npx tabs db:d\t', 'tabs', 'db:drop'],
    ['pnpm ins\t', 'install'],
    ['npx other no\t', 'other', 'notes.txt'],
  ])
  atPrompt('the package manager is never run', ({ home }) => ok(!existsSync(join(home, 'ran'))))
  run()
}

{
  const { gives, run } = shellSuite('bash', "a package manager's completion that loads on demand", {
    program: 'depot',
    files: { 'bin/pnpm': wrapper, '.local/share/bash-completion/completions/pnpm': OWN.bash },
    before: `source ${BASH_COMPLETION}`,
    needs: [BASH_COMPLETION],
  })
  gives([
    ['pnpm ins\t', 'install'],
    ['pnpm depot db\t', 'depot', 'db:seed'],
    ['pnpm in\t', 'install'],
  ])
  run()
}

const SAVED = {
  bash: ['.local/share/bash-completion/completions/depot', `source ${BASH_COMPLETION}`],
  zsh: ['functions/_depot', 'fpath=(~/functions $fpath); autoload -Uz compinit; compinit'],
  fish: ['completions/depot.fish', 'set -p fish_complete_path ~/completions'],
}

for (const [shell, [file, install]] of Object.entries(SAVED)) {
  const { atPrompt, run } = shellSuite(shell, 'saved where the shell finds it', {
    program: 'depot',
    files: { [file]: scriptOf('depot', shell), 'notes.txt': '', 'bin/npx': wrapper },
    install,
    needs: shell === 'bash' ? [BASH_COMPLETION] : [],
  })
  atPrompt('every Tab works, not only the first', async ({ enter }) => {
    deepStrictEqual(await enter('depot ser\t--mode f\t'), ['serve', '--mode', 'fast'])
    deepStrictEqual(await enter('depot op\tno\t'), ['open', 'notes.txt'])
    deepStrictEqual(await enter('npx depot op\t'), ['depot', 'open'])
  })
  run()
}
