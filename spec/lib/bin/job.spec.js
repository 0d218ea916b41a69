import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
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
      stderr: '[1/2] echo 007\n  why: first\n[2/2] echo é\n',
    })
  })
}

test('a value never becomes more arguments or code', () => {
  const text = `env: { a: "x'  $(echo y); env[b]", b: '$&' }\nsteps:\n- cmd: printf <%s> env[a] -env[b]- | "two words"\n- cmd: printenv b`
  strictEqual(job(text).stdout, "<x'  $(echo y); env[b]><-$&-><|><two words>$&\n")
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
  ['', /'steps' must be a list/],
]) {
  test(`the whole file is checked first: ${message}`, () => {
    const { status, stdout, stderr } = job(text)
    deepStrictEqual([status, stdout], [2, ''])
    match(stderr, message)
  })
}

test.run()
