// Tables of `argweave run` lines.
import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { exec, root } from './system.js'

/** The built `argweave` command. */
export const bin = join(root, JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).bin.argweave)

/** Runs a line, whose words are split at spaces outside single quotes. */
export function argweaveRun(line, cwd, runtime = process.execPath) {
  const words = line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'(.*)'$/, '$1'))
  return exec(runtime, [bin, 'run', ...words], { cwd })
}

/** Each line must print this text, text that matches, or the JSON of this value. */
export function printing(test, cwd, rows, runtime) {
  for (const [line, expected] of rows) {
    test(runtime ? `${line}, under ${basename(runtime)}` : line, () => {
      const { status, stdout, stderr } = argweaveRun(line, cwd, runtime)
      deepStrictEqual([status, stderr], [0, ''])
      if (expected instanceof RegExp) match(stdout, expected)
      else deepStrictEqual(typeof expected === 'string' ? stdout : JSON.parse(stdout), expected)
    })
  }
}

/** Each line must end with this status and message. */
export function failing(test, cwd, rows) {
  for (const [line, status, message] of rows) {
    test(line, () => {
      const result = argweaveRun(line, cwd)
      match(result.stderr, message)
      strictEqual(result.status, status)
    })
  }
}
