// The scripts under a shell's unusual settings, and under releases of Nushell that call a completer differently.
import { deepStrictEqual } from 'node:assert/strict'
import { suite } from 'uvu'
import { launcher, shellSuite } from '../../../support/shells.js'
import { cleanEnv, exec, fixture, needing, node, scratch } from '../../../support/system.js'

const tests = suite('loading')
const home = (shell) =>
  scratch({ script: node([fixture('depot.js'), 'completion', shell]).stdout, depot: launcher(fixture('depot.js')) })

needing(tests, 'zsh')('zsh loads the script quietly, whatever its options', () => {
  const cwd = home('zsh')
  for (const setting of [
    'setopt ksharrays',
    'setopt nounset shwordsplit rcquotes kshglob',
    'emulate ksh',
    'emulate sh',
  ]) {
    const line = `${setting}; source ./script; source ./script; print -r -- \${_comps[depot]}`
    const outcome = exec('zsh', ['-f', '-c', line], { cwd, env: { HOME: cwd } })
    deepStrictEqual([setting, outcome], [setting, { status: 0, stdout: '_depot_complete\n', stderr: '' }])
  }
})

/** Calls the completer as Nushell 0.116 is documented to. That release itself is not among the tools. */
function completedByName(earlier, words) {
  const cwd = home('nu')
  const line = `$env.config.completions.external.completer = ${earlier}; source script; source script
    do $env.config.completions.external.completer { command: ${JSON.stringify(words)} } { text: t } b | to json`
  const { stdout, stderr } = exec('nu', ['-n', '-c', line], { cwd, env: { PATH: `${cwd}:${cleanEnv.PATH}` } })
  return stderr || JSON.parse(stdout)
}

needing(tests, 'nu')('Nushell may give the words in `place`', () => {
  deepStrictEqual(completedByName('null', ['depot', 'serve', '--mode', 'f']), [{ value: 'fast ' }])
  deepStrictEqual(completedByName('null', ['other', '']), null)
})

for (const [earlier, expected] of [
  ['{|spans| $spans }', ['other', 'x']],
  ['{ |s: list<string>| $s }', ['other', 'x']],
  ['{|place: record<command: list<string>>| $place.command }', ['other', 'x']],
  ['{|buffer: string, token| [$buffer $token.text] }', ['b', 't']],
  ['{|| [none] }', ['none']],
]) {
  needing(tests, 'nu')(`an earlier completer gets what it asks for: ${earlier}`, () =>
    deepStrictEqual(completedByName(earlier, ['other', 'x']), expected),
  )
}

tests.run()

const { gives, run } = shellSuite('zsh', 'ksharrays', {
  program: 'depot',
  files: { 'notes.txt': '' },
  before: 'setopt ksharrays',
})
gives([
  ['depot ser\t--mode f\t', 'serve', '--mode', 'fast'],
  ['depot open no\t', 'open', 'notes.txt'],
])
run()
