import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'uvu'
import { node, root, savedForms, scratch } from '../../support/system.js'

const job = (content, ...args) =>
  node([join(root, 'dist/argweave.js'), 'job', 'j.yaml', ...args], { cwd: scratch({ 'j.yaml': content }) })

const NUMBERED = 'env:\n  id: 007\nsteps:\n  10:\n    cmd: echo é\n  2:\n    cmd: echo env[id]\n    why: first\n'
for (const [form, content] of Object.entries(savedForms(NUMBERED))) {
  test(`numbered steps run in numeric order, with ${form}`, () => {
    deepStrictEqual(job(content), {
      status: 0,
      stdout: '007\né\n',
      stderr: '[1/2] echo 007\n  # why: first\n[2/2] echo é\n',
    })
  })
}

test('a value never becomes more arguments or code', () => {
  const text = `env: { a: "x'  $(echo y); z", b: '$&' }\nsteps:\n- cmd: printf <%s> env[a] -env[b]- | "two words"\n- cmd: printenv b`
  strictEqual(job(text).stdout, "<x'  $(echo y); z><-$&-><|><two words>$&\n")
})

test('a dry run prints the steps', () => {
  for (const name of ['--dry-run', '--test'])
    deepStrictEqual(job('steps:\n- cmd: false "a b"', name), { status: 0, stdout: "[1/1] false 'a b'\n", stderr: '' })
})

test('a failing step stops the job with its code, and --from resumes', () => {
  const text = 'steps:\n- cmd: echo a\n- cmd: sh -c "exit 5"\n- cmd: echo c'
  const { status, stdout, stderr } = job(text)
  deepStrictEqual([status, stdout], [5, 'a\n'])
  match(stderr, /Step 2 failed with exit code 5. Resume with --from 2/)
  deepStrictEqual(job(text, '--from', '3'), { status: 0, stdout: 'c\n', stderr: '[3/3] echo c\n' })
  strictEqual(job(text, '--from', '4').status, 2)
  strictEqual(job('steps:\n- cmd: ./absent').status, 127)
})

/** What a step prints, when `show` prints its arguments in brackets. */
function shown(step, env = '{ a: x y, off: false, dir: web }') {
  const cwd = scratch({
    'j.yaml': `env: ${env}\nsteps:\n- ${step.replaceAll('\n', '\n  ')}\n`,
    show: '#!/bin/sh\nprintf "[%s]" "$@"; echo',
    crlf: '#!/bin/sh\r\n',
    'web/name': 'web\n',
  })
  return node([join(root, 'dist/argweave.js'), 'job', 'j.yaml'], {
    cwd,
    env: { PATH: `${cwd}:${process.env.PATH}`, HOME: '/home/ada' },
  })
}

for (const [step, stdout] of [
  ['cmd: show a && show b&&show c', '[a]\n[b]\n[c]\n'],
  ["cmd: |\n  show a # it's && show b \\\n\n  # more\n  show c &&\n    show d\n  && show e", '[a]\n[c]\n[d]\n[e]\n'],
  ['cmd: |\n  show a \\\n    b\\\n  c "d\n  e"', '[a][bc][d\ne]\n'],
  ['cmd: "show a\\nshow b"', '[a]\n[b]\n'],
  ['cmd: >\n  show a\n    --b\n    c\n  d\n\n  show e', '[a][--b][c][d]\n[e]\n'],
  ['cmd: >\n  show a \\\n  b \\\n    c', '[a][b][c]\n'],
  ['cmd: show a\\ b \\ c \\\n  d', '[a b][ c][d]\n'],
  [`cmd: show '&&' "||" \\& 'a;b' '$x|>' \\; c`, '[&&][||][&][a;b][$x|>][;][c]\n'],
  ['cmd: find web -name name -exec show {} ; && show b ;', '[web/name]\n[b][;]\n'],
  ['cmd: show https://host/?a=1&b=2 A=1 cd', '[https://host/?a=1&b=2][A=1][cd]\n'],
  [
    `cmd: show "process.env['X']" process.env[a] "f(my.env[key])" file.env[a]`,
    "[process.env['X']][process.env[a]][f(my.env[key])][file.x y]\n",
  ],
  ['cmd: sh -c "echo $a || exit"', 'x y\n'],
  ['cmd: cat name && ../show b\ncwd: env[dir]', 'web\n[b]\n'],
  ['cmd: printenv a b && show env[b]\nenv: { a: 1.10, b: "env[a]!" }', '1.10\nx y!\n[x y!]\n'],
  ['cmd: show a\nargs: [b c, 007, "&&", "env[a]"]', '[a][b c][007][&&][x y]\n'],
  ['cmd: show\nargs: -b "c d"', '[-b][c d]\n'],
  ['cmd: show a\nif: true', '[a]\n'],
  ['cmd: show a\nif: false', ''],
  ['cmd: show a\nif: env[off]', ''],
  ['cmd: show a\nif: the tests pass (see the wiki)\nenv: production\nwhen: nightly\nid: 0\ntags: [b]', '[a]\n'],
  [
    `cmd: show ~ ~/a --b=~/c '~/d' "~/e" \\~/f host:~/g ~h`,
    '[/home/ada][/home/ada/a][--b=/home/ada/c][~/d][~/e][~/f][host:~/g][~h]\n',
  ],
  [`cmd: show\nargs: [~/a, "~/b", '~/c', "~"]`, '[/home/ada/a][/home/ada/b][~/c][~]\n'],
  [
    `cmd: show env[o] "env[o]" 'env[o]' host:env[o] && printenv o\nenv: { o: ~/a }`,
    '[/home/ada/a][/home/ada/a][~/a][host:~/a]\n/home/ada/a\n',
  ],
  ['cmd: printenv c\nenv: { c: "env[d]/env[dir]", d: "env[a]" }', 'x y/web\n'],
  ['cmd: sh -c\nargs:\n- echo $a | cat', 'x y\n'],
  ['cmd: >\n  show --rm\n    show a # the last line', '[--rm][show][a]\n'],
  ['cmd: >\n  show\n  ./web ./web/name\n  .', '[./web][./web/name][.]\n'],
  ['cmd: "show a \\\\\n  show \\\n  show\\nshow b"', '[a][show][show]\n[b]\n'],
  ['cmd: >\n  show -o\n  ./not-made\nenabled: true', '[-o][./not-made]\n'],
  ['cmd: >\n  rm -f\n  x\n  y.txt\n  && show a', '[a]\n'],
  ["cmd: >\n  sh -c 'show a;\n  show b |\n  cat'", '[a]\n[b]\n'],
  ['cmd: printenv MY_PATH\nenv: { MY_PATH: ~/a:~/b }', '/home/ada/a:/home/ada/b\n'],
  ['cmd: show a # why not', '[a]\n'],
  ['cmd: |\n  show "a\n  cwd: b"\ncwd: |\n  web', '[a\ncwd: b]\n'],
]) {
  test(`a step means what it says: ${JSON.stringify(step)}`, () => {
    const { stderr, ...result } = shown(step)
    deepStrictEqual(result, { status: 0, stdout })
    doesNotMatch(stderr, /warning/)
  })
}

for (const [step, stdout, warning] of [
  ['cmd: |\n  show\n  echo a | b', '[]\na | b\n', /line 5: '\|' is passed on as text.*sh -c/],
  ['cmd: show a>b *.js {c,d}', '[a>b][*.js][{c,d}]\n', /'>' is passed.*'\*' is passed.*'\{…\}' is passed/s],
  ['cmd: show "$HOME"', '[$HOME]\n', /'\$' is passed/],
  ['cmd: show\nargs: $HOME', '[$HOME]\n', /line 4: '\$' is passed/],
  ['cmd: show\nargs: [a*, "$b"]', '[a*][$b]\n', /line 4: '\*' is passed.*'\$' is passed/s],
  ['cmd: printenv A\nenv:\n  A: bin:$PATH', 'bin:$PATH\n', /line 5: '\$' is passed/],
  ['cmd: echo a\u00a0b', 'a\u00a0b\n', /no-break space/],
]) {
  test(`a warning comes before the first step: ${warning}`, () => {
    const { stderr, ...result } = shown(step)
    deepStrictEqual(result, { status: 0, stdout })
    match(stderr, /^warning: j.yaml, line/)
    match(stderr, warning)
  })
}

test('--strict refuses what would be a warning', () => {
  const { status, stdout, stderr } = job('steps:\n- cmd: echo ran\n- cmd: echo *', '--strict')
  deepStrictEqual([status, stdout], [2, ''])
  match(stderr, /^j.yaml, line 3: '\*' is passed on as text/)
  strictEqual(job("steps:\n- cmd: echo '*'\n  if: all is well", '--strict').stdout, '*\n')
})

test("a job's values are filled in from one another, in any order", () => {
  const text =
    'env:\n  file: env[name].tgz\n  name: app-env[v]\n  v: 1.10\nsteps:\n- cmd: echo env[file] && printenv file'
  strictEqual(job(text).stdout, 'app-1.10.tgz\napp-1.10.tgz\n')
})

test('the first command that fails stops the job', () => {
  for (const step of ['cmd: show a && false && show b', 'cmd: |\n  show a\n  false\n  show b']) {
    const stderr = '[1/1] show a\n[1/1] false\nStep 1 failed with exit code 1. Resume with --from 1.\n'
    deepStrictEqual(shown(step), { status: 1, stdout: '[a]\n', stderr })
  }
})

test('settings and notes look different, and a skipped step keeps its number', () => {
  const text = 'steps:\n- { cmd: a, if: no }\n- { cmd: b && c, why: x, cwd: web, env: { A: 1 2 } }'
  const stdout = "[1/2] skipped (if: false): a\n[2/2] b\n  cwd: web\n  env: A='1 2'\n  # why: x\n[2/2] c\n"
  deepStrictEqual(job(text, '--dry-run'), { status: 0, stdout, stderr: '' })
})

test('a step that cannot start says why', () => {
  match(shown('cmd: crlf').stderr, /its #! line ends in a carriage return.*Resume with --from 1/)
  match(shown('cmd: show\ncwd: wbe').stderr, /the folder 'wbe' does not exist/)
  strictEqual(job('steps:\n- cmd: mkdir new\n- { cmd: ls -a, cwd: new }').stdout, '.\n..\n')
})

const GOOD = 'steps:\n- cmd: echo ran\n'
for (const [text, message] of [
  [`${GOOD}- cmd: echo "open`, /line 3: A double quote/],
  [`${GOOD}- note: x\n- cmd: [a]`, /line 3: the step has no 'cmd'.*line 4: 'cmd' must be a line/s],
  [`${GOOD}- cmd: ''`, /line 3: 'cmd' names no program/],
  [`${GOOD}- why: x\n  cmd: echo env[nmae]\nenv: {name: 1}`, /line 4: 'env' has no key 'nmae'; did you mean 'name'/],
  [`${GOOD}- cmd: echo env[constructor]`, /no key 'constructor'/],
  [`${GOOD}env:\n  a: [1]`, /line 4: 'a' must be one value/],
  [`${GOOD}evn: {}`, /line 3: .*did you mean 'env'/],
  [`${GOOD}\t- cmd: x`, /line 3: this is not valid YAML/],
  ['steps:\n  1: {cmd: echo}\n  01: {cmd: echo}\n  x: {cmd: echo}', /line 3: two steps.*line 4: .*whole number/s],
  [`${GOOD}- cmd: a || b`, /line 3: '\|\|' needs a shell; write the command as sh -c '…', or put it in quotes/],
  [`${GOOD}- cmd: a &\n- cmd: a& b\n- cmd: a &>b`, /line 3: '&' needs.*line 4: '&' needs.*line 5: '&>' needs/s],
  [`${GOOD}- cmd: |\n    a\n\n    b 2>&1`, /line 6: '2>&1' needs a shell/],
  [`${GOOD}- cmd: a; b\n- cmd: a ;b`, /line 3: ';' needs.*line 4: ';' needs/s],
  [`${GOOD}- cmd: a && cd x && b`, /line 3: 'cd' needs a shell; give the step a 'cwd'/],
  [`${GOOD}- cmd: A=1 b\n- cmd: export A=1`, /line 3: 'A=…' needs a shell; give the step an 'env'.*line 4: 'export'/s],
  [`${GOOD}- cmd: (a && b)\n- cmd: source x`, /line 3: '\(a' needs a shell.*line 4: 'source'/s],
  [`${GOOD}- cmd: |\n    cat <<END\n    rm x\n    END`, /line 4: '<<' needs a shell/],
  [`${GOOD}- cmd: |\n    ls\n      -l`, /line 5: '-l' is no program.*backslash/],
  [`${GOOD}- cmd: |\n    ls \\ \n      x`, /line 4: a space follows the backslash/],
  [`${GOOD}- cmd: a &&\n- cmd: a && && b`, /line 3: '&&' has no command after.*line 4: '&&' has no command before/s],
  [`${GOOD}- cmd: a && b\n  args: [c]`, /line 4: 'cmd' holds several commands/],
  [`${GOOD}- cmd: a\n  args:\n  - b: c`, /line 5: an item of 'args' must be one value/],
  [`${GOOD}- cmd: a\n  cwd: env[dir]`, /line 4: 'env' has no key 'dir'/],
  [
    `${GOOD}- cmd: >\n    rm -rf dist\n    cp -r src dist`,
    /line 3: YAML joins .* 'cp' .* arguments of 'rm'; write 'cmd: \|'/,
  ],
  [`${GOOD}- cmd:\n    true && mv a b\n    ls b`, /YAML joins .* 'ls' .* arguments of 'mv'/],
  [`${GOOD}- cmd: a\n  why: &loop [*loop]`, /j.yaml/],
  [`${GOOD}- cmd: echo "Note: done"`, /^j.yaml, line 3: YAML takes ': ' in 'cmd' .* write 'cmd: \|'/],
  [`${GOOD}- cmd: echo Done:\n- cmd: a`, /^j.yaml, line 3: YAML takes ': ' in 'cmd'/],
  [`${GOOD}- cmd: a\n  args: -m fix: it`, /^j.yaml, line 4: YAML takes ': ' in 'args'/],
  [`${GOOD}- cmd: a\n    cwd: web`, /'cwd:' is indented under 'cmd'/],
  [`${GOOD}- cmd: "./my tool" go`, /line 3: YAML ends 'cmd' with its first quotation/],
  [`${GOOD}- cmd: a # why\n    b`, /YAML ends 'cmd' at ' #'/],
  [`${GOOD}  why: a: b`, /line 3: this is not valid YAML/],
  [`${GOOD}env:\n  a: env[b]\n  b: env[a]`, /line 4: 'a' is filled in from itself/],
  [`${GOOD}env:\n  a: env[gone]`, /line 4: 'env' has no key 'gone'/],
  ['steps:\n  1:\n    cmd: a\n    2:\n      cmd: b', /line 4: a step is indented under '2'/],
  ['', /'steps' must be a list/],
]) {
  test(`the whole file is checked first: ${message}`, () => {
    const { status, stdout, stderr } = job(text)
    deepStrictEqual([status, stdout], [2, ''])
    match(stderr, message)
  })
}

test.run()
