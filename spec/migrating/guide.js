// Runs the rows of docs/migrating.md, as they are printed, through another library and through argweave.
import { deepStrictEqual, notDeepStrictEqual, ok } from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as core from 'argweave'
import { CliError, run } from 'argweave/node'
import { test } from 'uvu'
import { root } from '../support/system.js'

/** What a line leads to, in any library, when it is a usage error. */
export const REFUSED = 'refused'

/** Each row of a section, as the code in its first two cells and its note. */
export function rowsOf(library) {
  const page = readFileSync(join(root, 'docs/migrating.md'), 'utf8')
  const section = page.split(/^## /m).find((text) => text.startsWith(`From ${library}\n`))
  return (section.match(/^\| `.*/gm) ?? []).map((row) => /^\| `(.+?)` \| `(.+?)` \|(.*)\|$/.exec(row).slice(1))
}

/** The value of an expression that may use these names. */
export const evaluate = (code, scope) => new Function(...Object.keys(scope), `return ${code}`)(...Object.values(scope))

/** The functions that the page leaves to the reader. They note that they were called. */
function readersFunctions() {
  const calls = []
  function f(given) {
    calls.push('f')
    return typeof given === 'string' ? given.length : undefined
  }
  return { calls, scope: { f, main: async () => void calls.push(await 'main'), load: async (module) => module } }
}

/** Runs the cell, which may give a grammar, a program, a run or a parse. */
async function withArgweave(code, { argv, env, scope }, grammarCode = 'object({ a, b, c })') {
  const outcome = { output: '' }
  const stream = { write: (text) => (outcome.output += text) }
  const surroundings = { argv, env, stdout: stream, stderr: stream, embedded: true }
  const names = { ...core, ...scope, CliError, argv, a: core.flag('-a'), b: core.flag('-b'), c: core.flag('-c') }
  const grammar = evaluate(grammarCode, names)
  const noting = (main) => (result, context) => main(Object.assign(outcome, { result }).result, context)
  const runHere = (app, main, settings) => run(app, main && noting(main), { ...surroundings, ...settings })
  let value = evaluate(code, { ...names, grammar, app: core.program('app', grammar), run: runHere })
  if (value._tag) return { ...outcome, result: value.right, status: core.isLeft(value) ? 2 : 0 }
  if (value.node) {
    const app = value.node.kind === 'program' ? value : core.program('app', value)
    value = runHere(app, code.includes('.handle(') ? undefined : () => {})
  }
  return Object.assign(outcome, { status: await value })
}

/** A line's variables and its words. */
function split(line) {
  const words = line.split(' ').filter(Boolean)
  const variables = words.filter((word) => /^[A-Z_]+=/.test(word))
  return { env: Object.fromEntries(variables.map((word) => word.split('='))), argv: words.slice(variables.length) }
}

/** Both other libraries read `process.env` alone. */
async function withVariables(env, action) {
  Object.assign(process.env, env)
  try {
    return await action()
  } finally {
    for (const name of Object.keys(env)) delete process.env[name]
  }
}

/**
 * Adds a test for each row of the library's section. `cases` has an entry for each, under the start of its first cell:
 * - `lines`, on which the two must agree, and `differs`, which holds what each gives on the lines that the note is about;
 * - what is compared: `value(options, words)` of the library against argweave's result, or the first match of `output`,
 *   or else the calls of the reader's functions;
 * - `setup`, more code for the library, and `grammar`, for a cell that uses `grammar` or `app`.
 */
export function checkRows(library, title, withLibrary, cases) {
  const rows = rowsOf(library)
  const keyOf = (code) => Object.keys(cases).findLast((key) => code.startsWith(key))

  test(`${title}: every row has its own case`, () =>
    deepStrictEqual(
      rows.map(([code]) => keyOf(code)),
      Object.keys(cases),
    ))

  for (const [theirs, ours, note] of rows) {
    test(`${title}: ${theirs}`, async () => {
      const { lines, differs = {}, value, output, setup = '', grammar } = cases[keyOf(theirs)]
      async function seen(line, runIt, resultOf) {
        const { calls, scope } = readersFunctions()
        const outcome = await runIt({ ...split(line), scope })
        if (outcome.status === 2) return calls.length > 0 && !value ? calls : REFUSED
        if (output) return [outcome.status, output.exec(outcome.output)?.[0]]
        return value ? resultOf(outcome) : calls
      }
      const both = async (line) => [
        await seen(
          line,
          (call) => withVariables(call.env, () => withLibrary(theirs, setup, call)),
          ({ options, words }) => value(options, words),
        ),
        await seen(
          line,
          (call) => withArgweave(ours, call, grammar),
          ({ result }) => result,
        ),
      ]
      const agreed = []
      for (const line of lines) {
        const [expected, actual] = await both(line)
        deepStrictEqual({ line, gives: actual }, { line, gives: expected })
        agreed.push(JSON.stringify(actual))
      }
      ok(new Set(agreed).size > 1, `every line gives ${agreed[0]}, which shows nothing`)
      for (const [line, expected] of Object.entries(differs)) {
        ok(note.trim(), 'a difference needs a note')
        notDeepStrictEqual(...expected)
        deepStrictEqual({ line, gives: await both(line) }, { line, gives: expected })
      }
    })
  }
}
