import { deepStrictEqual, match, strictEqual } from 'node:assert/strict'
import {
  bigint,
  boolean,
  choice,
  date,
  duration,
  fromParsimmon,
  integer,
  json,
  list,
  number,
  pair,
  schema,
  string,
  url,
} from 'argweave'
import P from 'parsimmon'
import { test } from 'uvu'
import * as v from 'valibot'
import { z } from 'zod'

const size = P.seq(P.digits.map(Number).skip(P.string('x')), P.regexp(/\d+/).desc('a height').map(Number))

// Each row is a text and its value, or a pattern for the reason why it is refused.
const table = {
  string: [string({ pattern: /^a+$/g }), ['aa', 'aa'], ['aa', 'aa'], ['b', /matching \/\^a\+\$\//]],
  integer: [
    integer(),
    ['010', 10],
    ['-0', 0],
    ['+7', 7],
    ['-0x1f', -31],
    ['0b11', 3],
    ['1_000', 1000],
    ['9007199254740991', 2 ** 53 - 1],
    ['9007199254740992', /2\^53/],
    ['1,000', /comma/],
    ['1.5', /fraction/],
    ['1e3', /exponent/],
    ['', /empty/],
    [' 1', /space/],
    ['1__0', /an integer/],
    ['−5', /typographic/],
    ['٣', /an integer/],
  ],
  range: [integer({ min: 1, max: 9 }), ['1', 1], ['9', 9], ['0', /from 1 to 9.*too small/], ['10', /too large/]],
  number: [
    number(),
    ['.5', 0.5],
    ['5.', 5],
    ['-2e3', -2000],
    ['1e20', 1e20],
    ['1_000.5', 1000.5],
    ['1,5', /comma/],
    ['1e999', /too large/],
    ['1e-999', /too small/],
    ['9007199254740993', /2\^53/],
    ['9007199254740993.0', /2\^53/],
    ['Infinity', /a number/],
    ['1_e3', /a number/],
  ],
  bigint: [bigint(), ['-9007199254740993', -9007199254740993n], ['010', 10n], ['', /empty/], ['1.0', /fraction/]],
  boolean: [boolean(), ['Yes', true], ['0', false], ['y', /true\/false/]],
  choice: [
    choice({ Fast: 'Quick', slow: 'Not' }, { ignoreCase: true }),
    ['fAST', 'Fast'],
    ['toString', /'Fast' or 'slow'/],
  ],
  list: [
    list(integer(), { separator: ':' }),
    ['1: 2', [1, 2]],
    ['', []],
    ['1::2', /item 2.*empty/],
    ['1:x', /item 2 \('x'\)/],
  ],
  pair: [
    pair(string(), integer()),
    ['a=1', ['a', 1]],
    ['a', /no '='/],
    ['=1', /key is empty/],
    ['a=b', /in the value/],
  ],
  date: [
    date(),
    ['2024-02-29', new Date('2024-02-29T00:00:00Z')],
    ['0099-01-01', new Date('0099-01-01T00:00:00Z')],
    ['2024-03-31T09:30:00.25+02:00', new Date('2024-03-31T07:30:00.250Z')],
    ['2023-02-29', /2023-02 has no day 29/],
    ['03/04/2024', /ambiguous/],
    ['2024-13-01', /no month 13/],
    ['2024-01-01T10:00', /no zone/],
    ['2024-01-01T24:00Z', /time of day/],
    ['2024-01-01T00:00:00.0001Z', /finer/],
    ['2024-01-01T00:00+25:00', /out of range/],
    ['today', /YYYY-MM-DD/],
  ],
  duration: [
    duration(),
    ['1h30m', 5_400_000],
    ['1.1s', 1100],
    ['2 days 1ms', 172_800_001],
    ['0', 0],
    ['90', /no unit/],
    ['1M', /not a unit/],
    ['0.5ms', /whole number/],
    ['1s1s', /twice/],
    ['-1s', /negative/],
    ['1,5h', /comma/],
    ['99999999999w', /too long/],
    ['', /duration/],
  ],
  url: [
    url(),
    ['https://a.example/x', new URL('https://a.example/x')],
    ['localhost:80', /no scheme/],
    ['C:\\x', /no scheme/],
    ['http://a b', /malformed/],
    [' http://a', /white space/],
  ],
  json: [
    json(),
    ['{"a":[1,"9007199254740993",1e20]}', { a: [1, '9007199254740993', 1e20] }],
    ['[9007199254740993]', /exactly/],
    ['1e999', /exactly/],
    ['{a', /malformed/],
  ],
  zod: [schema(z.coerce.number().int().max(5)), ['3', 3], ['6', /5/]],
  valibot: [schema(v.pipe(v.string(), v.email())), ['a@b.example', 'a@b.example'], ['a', /email/]],
  parsimmon: [
    fromParsimmon('size', size, { print: (value) => value.join('x') }),
    ['3x4', [3, 4]],
    ['3x', /character 3 should be a height/],
    ['3x4!', /end after character 3/],
  ],
}

for (const [name, [type, ...rows]] of Object.entries(table)) {
  for (const [text, expected] of rows) {
    test(`${name}: '${text}'`, () => {
      const result = type.read(text)
      if (expected instanceof RegExp) return match(result.left, expected)
      deepStrictEqual(result.right, expected)
      deepStrictEqual(type.read(type.print(expected)).right, expected)
    })
  }
}

test("a user's parser that asks for positions cannot write on a prototype", () => {
  const marked = fromParsimmon('word', P.regexp(/\w+/).mark())
  for (const text of ['__proto__', 'constructor', 'toString']) strictEqual(marked.read(text).right.value, text)
  deepStrictEqual([Object.prototype, Object, Object.prototype.toString].flatMap(Object.keys), [])
})

test.run()
