// Doubt about whether a step runs, where it runs or which words it gets is refused before the first step.
import { deepStrictEqual, match } from 'node:assert/strict'
import { test } from 'uvu'
import { bin } from '../../support/modules.js'
import { node, scratch } from '../../support/system.js'

const HEAD = 'env: { stage: test, tool: ls }\nsteps:\n- cmd: echo ran\n'

/** Each row is a step, the line within it that is at fault, and the message. One dry run checks them all. */
function refusing(subject, rows) {
  const steps = rows.map(([step]) => `- ${step.replaceAll('\n', '\n  ')}\n`)
  const cwd = scratch({ 'j.yaml': HEAD + steps.join(''), 'tools/make': '#!/bin/sh' })
  let result
  for (const [at, [step, line, message]] of rows.entries()) {
    test(`${subject}: ${JSON.stringify(step)}`, () => {
      result ??= node([bin, 'job', 'j.yaml', '--dry-run'], { cwd })
      deepStrictEqual([result.status, result.stdout], [2, ''])
      const number = (HEAD + steps.slice(0, at).join('')).split('\n').length - 1 + line
      match(result.stderr.match(new RegExp(`^j.yaml, line ${number}: .*`, 'm'))?.[0] ?? '', message)
    })
  }
}

refusing('whether it runs', [
  ['cmd: a\nif: env[typo]', 2, /'env' has no key 'typo'/],
  ['cmd: a\nif: env[stage] == prod', 2, /'if' must be true or false, and .* is not worked out/],
  ['cmd: a\nif: env[stage]', 2, /env\[stage] is 'test'/],
  ['cmd: a\nif: env[stage] is prod', 2, /not worked out/],
  ['cmd: a\nif: flase', 2, /must be true or false/],
  ['cmd: a\nif: test -f x', 2, /must be true or false/],
  ['cmd: a\nif: [ -f x ]', 2, /must be true or false/],
  ['cmd: a\nif:', 2, /must be true or false/],
  ['cmd: a\nif: ! true', 2, /YAML takes the '!'/],
  ['cmd: a\niff: false', 2, /did you mean 'if'/],
  ['cmd: a\nwhen: never', 2, /did you mean 'if'/],
  ['cmd: a\nskip: it is broken', 2, /did you mean 'if'/],
  ['cmd: |\n  a\n  if: false', 3, /'if:' is indented under 'cmd'/],
  ['cmd: |\n  a\n  - cmd: b', 3, /a step is indented under 'cmd'/],
  ['cmd: a\nthen:\n- cmd: b', 2, /a step is indented under 'then'/],
  ['cmd: a\nwhy: |\n  Because.\n  if: false', 2, /'if:' is indented under 'why'/],
  ['cmd: a\ncmd2: b', 2, /did you mean 'cmd'/],
])

refusing('where it runs', [
  ['cmd: a\ncwd: ~', 2, /write 'cwd: ~\/' for the home folder/],
  ['cmd: a\ncwd:', 2, /'cwd' must be one folder/],
  ['cmd: a\ncwd: [web]', 2, /'cwd' must be one folder/],
  ['cmd: a\ncwd: build #2', 2, /YAML takes ' #' in 'cwd'/],
  ['cmd: |\n  a\n  cwd: web', 3, /'cwd:' is indented under 'cmd'/],
  ['cmd: >\n  a\n  cwd: web', 2, /'cwd:' is indented under 'cmd'/],
  ['cmd: a\nenv:\n  A: 1\n  cwd: web', 4, /'cwd:' is indented under 'env'/],
  ['{ cmd: a, cwd:web }', 1, /did you mean 'cwd'/],
  ...['cwdd', 'cdw', 'cwf', 'CWD', 'working-directory'].map((key) => [`cmd: a\n${key}: web`, 2, /did you mean 'cwd'/]),
])

refusing('joined lines', [
  ['cmd: >\n  a\n  # not yet\n  --dry-run', 1, /a '#' would hide all those after it/],
  ['cmd: "a # not yet\n  --dry-run"', 1, /a '#' would hide/],
  ['cmd: a\nargs: >\n  b # why\n  --dry-run', 2, /a '#' would hide/],
  ['cmd: >\n  rm -rf old\n  ./build.sh keep', 1, /starts with '.\/build.sh' .* arguments of 'rm'/],
  ['cmd: >\n  sudo rm -rf old\n    not-installed keep', 1, /starts with 'not-installed'/],
  ['cmd: rm -rf old\n  ./build.sh', 1, /YAML joins/],
  ['cmd: "rm -rf old\n  ls keep"', 1, /YAML joins/],
  ["cmd: 'rm -rf old\n  ls keep'", 1, /YAML joins/],
  ['cmd: >\n  a\n  ls', 1, /YAML joins/],
  ['cmd: >\n  a\n  tools/make', 1, /YAML joins/],
  ['cmd: >\n  a\n  env[tool]', 1, /YAML joins/],
  ['cmd: >\n  a\n  cd web', 1, /YAML joins/],
  ['cmd: >\n  a b\\\n  c', 1, /backslash that ends a line/],
  ["cmd: >\n  a 1's\n  2's", 1, /a quote opens inside a word/],
])

refusing('lines that may be commands', [
  ['cmd: >\n  rm -rf old\n  not-installed', 1, /YAML joins/],
  ['cmd: >\n  a b\n  build.sh', 1, /YAML joins/],
  ['cmd: >\n  a b\n  ./not-built', 1, /YAML joins/],
  ['cmd: >\n  a\n  A=1 ls', 1, /YAML joins/],
  ['cmd: a\n  - b c', 1, /YAML joins/],
  ["cmd: >\n  sh -c 'rm -rf old\n  ./build.sh keep'", 1, /arguments of 'rm'/],
  ['cmd: a\nargs:\n- b\n  - c', 3, /indented under another/],
])

refusing('shell syntax', [
  ...['|', '>', '>>', '<', '2>'].map((mark) => [`cmd: rm -v old ${mark} log`, 1, /needs a shell/]),
  ['cmd: rm old >log', 1, /'>' needs a shell/],
  ['cmd: rm old> log', 1, /'>' needs a shell/],
  ['cmd: rm old|tee log', 1, /'\|' needs a shell/],
  ['cmd: rm old;', 1, /';' needs a shell/],
  ['cmd: rm $(ls old )', 1, /'\$\(' needs a shell/],
  ['cmd: rm\nargs: old && ls log', 2, /'&&' needs a shell/],
  ['cmd: rm\nargs: old >> log', 2, /'>>' needs a shell/],
  ['cmd: rm\nargs: [old, ">>", log]', 2, /'>>' needs a shell/],
  ['cmd: a\nargs: [b, 2>&1]', 2, /'2>&1' needs a shell/],
  ['cmd: rm a\u00a0b', 1, /no-break space/],
  ["cmd: rm Ann's.txt Bob's.txt", 1, /a quote opens inside a word/],
])

refusing('what YAML takes', [
  ['cmd: git commit -m "fix #12"', 1, /YAML takes ' #' in 'cmd' .* write 'cmd: \|'/],
  ["cmd: echo 'a # b'", 1, /YAML takes ' #'/],
  ['cmd: close #12', 1, /YAML takes ' #'/],
  ['cmd: a\nargs:\n- fix #12', 3, /YAML takes ' #'/],
  ['cmd:\n  echo a: b', 1, /YAML takes ': '/],
  ['cmd: ! grep a', 1, /YAML takes the '!'/],
  ['{ cmd: cut -f 1,2 }', 1, /first comma/],
  ['cmd: a\nargs: { b: c }', 2, /'args' must be a list or a line/],
  ['cmd: a\nagrs: [b]', 2, /did you mean 'args'/],
  ['cmd: a\nenv: [A=1]', 2, /'env' must be a map/],
  ['cmd: a\nenv:\nA: 1', 2, /indent 'A' under it/],
  ['cmd: a\nenvv: { A: 1 }', 2, /did you mean 'env'/],
])

test.run()
