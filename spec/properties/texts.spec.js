import { deepStrictEqual, ok, strictEqual } from 'node:assert/strict'
import {
  bigint,
  boolean,
  choice,
  counter,
  date,
  duration,
  GrammarError,
  integer,
  json,
  list,
  number,
  object,
  oneOf,
  option,
  pair,
  parse,
  positional,
  splitLine,
  string,
  url,
} from 'argweave'
import { pattern } from 'argweave/console'
import fc from 'fast-check'
import { test } from 'uvu'
import { anyText, settings } from '../support/generate.js'
import { exec, needing } from '../support/system.js'

const madeOf = (...units) => fc.string({ unit: fc.constantFrom(...units) })

test('value types answer any text, and read back what they print', () => {
  const types = [
    integer(),
    number(),
    bigint(),
    boolean(),
    choice(['a', 1]),
    list(number()),
    pair(string(), json()),
    date(),
    duration(),
    url(),
    json(),
  ]
  const near = madeOf(
    '0',
    '1',
    '9',
    '-',
    '.',
    'e',
    '_',
    ',',
    'x',
    'h',
    'ms',
    '=',
    '2024-02-',
    'T00:00',
    'Z',
    '[',
    ']',
    '"',
    'ab://',
  )
  const property = fc.property(fc.oneof(anyText, near), (text) => {
    for (const type of types) {
      const result = type.read(text)
      if (result._tag === 'Left') ok(result.left.includes('expected'))
      else strictEqual(type.print(type.read(type.print(result.right)).right), type.print(result.right))
    }
  })
  fc.assert(property, settings(3000))
})

test('splitLine answers any text, and undoes quoting', () => {
  const property = fc.property(anyText, fc.array(anyText), (text, words) => {
    ok(splitLine(text).right ?? splitLine(text).left.kind === 'malformed-input')
    deepStrictEqual(splitLine(words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(' ')).right, words)
    deepStrictEqual(splitLine(words.map((word) => `"${word.replace(/["\\]/g, '\\$&')}"`).join('\n')).right, words)
  })
  fc.assert(property, settings(1000))
})

test('splitLine agrees with sh where nothing is expanded', () => {
  const property = fc.property(madeOf('a', 'é', ' ', '\t', "'", '"', '\\', '#', '\\$'), (text) => {
    const words = splitLine(text).right
    fc.pre(!!words && !text.includes('\\\\$'))
    strictEqual(
      exec('sh', ['-c', `printf '<%s>' . ${text}`]).stdout,
      ['.', ...words].map((word) => `<${word}>`).join(''),
    )
  })
  fc.assert(property, settings(150))
})

test('any patterns either are refused or read any line', () => {
  const texts = fc.array(fc.constantFrom('go', 'back', ':a', ':b?', '*c', '+d', ':', '-x', ':__proto__'), {
    maxLength: 4,
  })
  const line = fc.array(fc.oneof(fc.constantFrom('go', 'back', 'x'), anyText), { maxLength: 5 })
  const property = fc.property(fc.array(texts, { minLength: 1, maxLength: 3 }), line, (all, words) => {
    try {
      const result = parse(oneOf(...all.map((text) => pattern(['go', ...text].join(' ')))), ['go', ...words])
      ok(result.left?.message ?? result.right.command.startsWith('go'))
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error
    }
  })
  fc.assert(property, settings(1500))
})

/** What util-linux getopt makes of a line, in the shape of our result. */
function getopt(line) {
  const { status, stdout } = exec('getopt', ['-o', 'abo:c::', '-l', 'all,out:,color::', '--', ...line])
  if (status !== 0) return undefined
  const words = splitLine(stdout).right
  const result = { a: 0, b: 0, o: [], c: [] }
  for (let name = words.shift(); name !== '--'; name = words.shift()) {
    const key = name.replace(/^-+/, '')[0]
    if (key === 'a' || key === 'b') result[key]++
    else result[key].push(words.shift())
  }
  return { ...result, words }
}

needing(test, 'getopt')('lines read as getopt reads them, where the rules agree', () => {
  const grammar = object({
    a: counter('-a, --all'),
    b: counter('-b'),
    o: option('-o, --out', string()).many(),
    c: option('-c, --color', string()).implicit('').many(),
    words: positional('word', string()).many(),
  })
  // Left out, because the rules differ: `-o=x`, negative numbers, abbreviations, and an option or `--` as a value.
  const tokens = [
    '-a',
    '-b',
    '-ab',
    '-abox',
    '-oa',
    '-c',
    '-cb',
    '-z',
    '-az',
    '--all',
    '--all=1',
    '--out=',
    '--out=a=b',
    '--color',
    '--color=x',
    '--zap',
  ]
  const groups = [
    ...[...tokens, '--', '-', '', 'x', 'a b'].map((token) => [token]),
    ['-o', 'x'],
    ['-bo', '-z'],
    ['--out', ''],
    ['--out', '--zap'],
  ]
  const lines = fc.tuple(fc.array(fc.constantFrom(...groups), { maxLength: 6 }), fc.constantFrom([], [], [], ['-o']))
  fc.assert(
    fc.property(lines, (line) => deepStrictEqual(parse(grammar, line.flat(2)).right, getopt(line.flat(2)))),
    settings(400),
  )
})

test.run()
