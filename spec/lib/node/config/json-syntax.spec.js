// Our walk over JSON with comments, against jsonc-parser: the same pieces, and the same first fault at the same place.
import { deepStrictEqual, ok, strictEqual } from 'node:assert/strict'
import fc from 'fast-check'
import { printParseErrorCode, visit } from 'jsonc-parser'
import { test } from 'uvu'
import { visitJson } from '../../../../dist/modules/lib/node/config/json-syntax.js'

/** What a walk reports. After a fault, only the fault. */
function reportOf(walk) {
  const pieces = []
  const fail = (problem, offset) => {
    throw new SyntaxError(`${problem} at ${offset}`)
  }
  try {
    walk((...piece) => void pieces.push(piece), fail)
    return pieces
  } catch (thrown) {
    return thrown.message
  }
}

const ours = (text) =>
  reportOf((note, fail) => visitJson(text, { begin: note, end: note, key: note, value: note, fail }))

const theirs = (text) =>
  reportOf((note, fail) => {
    const visitor = {
      onArrayBegin: (offset) => note(offset, false),
      onObjectBegin: (offset) => note(offset, true),
      onArrayEnd: () => note(),
      onObjectEnd: () => note(),
      onObjectProperty: (key, offset) => note(key, offset),
      onLiteralValue: (value, offset, length) => note(value, text.slice(offset, offset + length)),
      onError: (code, offset) =>
        fail(
          printParseErrorCode(code)
            .replace(/\B[A-Z]/g, ' $&')
            .toLowerCase(),
          offset,
        ),
    }
    visit(text, visitor, { allowTrailingComma: true, allowEmptyContent: true })
  })

const SLIPS = [
  ...'{}[]:,"\\/*-+.eE019 \t\r\n\0\u00a0\u2028\ud83d😀\'x',
  ...['', '//', '/*', '*/', '/* a */', '// a\n', '\\u', '\\u12', '\\u00e9', 'true', 'null', '1e999', '-0', '"a"'],
]

test('good texts, and texts with a few slips, get the same answers', () => {
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...SLIPS))
  const answers = new Set()
  const agree = (json, edits) => {
    const text = edits.reduce((before, [at, cut, slip]) => {
      const start = at % (before.length + 1)
      return before.slice(0, start) + slip + before.slice(start + cut)
    }, json)
    const answer = ours(text)
    deepStrictEqual(answer, theirs(text), JSON.stringify(text))
    answers.add(typeof answer === 'string' ? answer.replace(/ at \d+/, '') : 'good')
  }
  const numRuns = 20_000 * Number(process.env.FUZZ_RUNS ?? 1)
  fc.assert(fc.property(fc.json({ maxDepth: 2 }), fc.array(edit, { maxLength: 3 }), agree), { numRuns, seed: 1 })
  strictEqual(answers.size, 15, [...answers].join())
})

test('megabytes of escapes, comments or digits are no trouble', () => {
  const long = 2_000_000
  ok(
    Array.isArray(
      ours(`/*${'*'.repeat(long)}*/ ${'//\n'.repeat(long)} ["${'\\n'.repeat(long)}", ${'1'.repeat(long)}]`),
    ),
  )
  strictEqual(ours(`[/*${' '.repeat(long)}`), 'unexpected end of comment at 1')
})

test.run()
