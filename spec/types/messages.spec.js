// What the compiler says about the mistakes of a first hour, in the version that most people have and in our own.
import { doesNotMatch, match, ok } from 'node:assert/strict'
import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import { inTools, needing, node, root, scratch } from '../support/system.js'

const PRELUDE = `import { chain, command, dispatch, flag, type Infer, object, oneOf, option, sequence, string } from 'argweave'
  import { parseOrExit, run } from 'argweave/node'
  const args = { all: flag('--all'), name: option('--name', string()), tags: option('--tag', string()).many() }
  const commands = [command('clean', args), command('build', args), command('test', args), command('serve', args)] as const
  const [one, several] = [oneOf(...commands), chain(...commands)]
  declare const step: Infer<typeof one>, steps: Infer<typeof several>`

const GRAMMAR = /Expected<"a grammar, such as flag/
const PROGRAM = /wrap the grammar in program\(name, grammar\)/
const MISSING_HANDLER = /^(?:.*\n)? *.*Property 'serve' is missing/

const MISTAKES = [
  ['object({ a: string() })', GRAMMAR],
  ["object({ a: '-x' })", GRAMMAR],
  ['oneOf(flag)', GRAMMAR],
  ["command('a', { x: 1 })", GRAMMAR],
  ['sequence(string())', GRAMMAR],
  ["option('--name')", /Expected (?:at least )?2 arguments, but got 1/],
  ['run(object({}), () => {})', PROGRAM],
  ['run(object({}))', PROGRAM],
  ['parseOrExit(object({}))', PROGRAM],
  ['dispatch(step, { clean() {}, build() {}, test() {} })', MISSING_HANDLER],
  ['dispatch(steps, { clean() {}, build() {}, test() {} })', MISSING_HANDLER],
]

/** The compiler's complaint about each mistake. */
function complaintsOf(compiler) {
  const cwd = scratch({ 'a.mts': [PRELUDE, ...MISTAKES.map(([source]) => source)].join('\n') })
  mkdirSync(join(cwd, 'node_modules'))
  symlinkSync(root, join(cwd, 'node_modules/argweave'))
  const { stdout } = node([compiler, '--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext', 'a.mts'], {
    cwd,
  })
  const firstLine = PRELUDE.split('\n').length + 1
  const errors = stdout.split(/^(?=a\.mts)/m)
  return MISTAKES.map((_, at) => errors.filter((error) => error.startsWith(`a.mts(${firstLine + at},`)).join(''))
}

for (const [version, compiler] of [
  ['5.9', inTools('typescript-5.9/bin/tsc')],
  ['as installed', join(root, 'node_modules/typescript/bin/tsc')],
]) {
  needing(test, compiler)(`TypeScript ${version} names the mistake, briefly`, () => {
    const complaints = complaintsOf(compiler)
    for (const [at, [source, expected]] of MISTAKES.entries()) {
      match(complaints[at], expected, `${source}: ${complaints[at]}`)
      if (expected === MISSING_HANDLER) doesNotMatch(complaints[at], /overload/i)
      if (expected !== GRAMMAR) ok(complaints[at].length < 1500, `${source}: ${complaints[at]}`)
    }
  })
}

test.run()
