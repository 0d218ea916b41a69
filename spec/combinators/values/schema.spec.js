import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert/strict'
import Ajv from 'ajv'
import { list, object, option, pair, parse, program, right, schema, string } from 'argweave'
import { complete } from 'argweave/completion'
import { configSchema, formatHelp } from 'argweave/help'
import { test } from 'uvu'
import * as v from 'valibot'
import * as z from 'zod'
import * as mini from 'zod/mini'
import * as z3 from 'zod/v3'
import { refusalAmong, resultAmong } from '../../support/configured.js'

const appOf = (type) => program('app', object({ x: option('--xx', type).optional() }))
const given = (type, text) => {
  const name = text.startsWith('= ') ? 'c.toml' : 'c.yaml'
  return [{ [name]: name === 'c.toml' ? `xx ${text}` : `xx: ${text}` }, appOf(type), `--config ${name}`]
}

const BIG = '9007199254740993'
const day = new Date('2024-03-31')

// Zod 4 describes itself in JSON Schema. The others can only be tried.
const LIBRARIES = {
  zod: z,
  'zod 3': z3,
  'zod mini': mini,
  valibot: { ...v, coerce: { boolean: () => v.pipe(v.unknown(), v.transform(Boolean)) } },
}

for (const [name, s] of Object.entries(LIBRARIES)) {
  const record = () => s.object({ id: s.string(), n: s.number(), big: s.array(s.bigint()), at: s.date() })
  for (const [made, text, expected] of [
    [() => s.coerce.boolean(), 'false', false],
    [() => s.coerce.boolean(), 'true', true],
    [() => s.coerce.boolean(), '0', false],
    [() => s.boolean(), 'False', false],
    [() => s.number(), '3', 3],
    [() => s.number(), '= 1_000', 1000],
    [() => s.number(), '1.10', 1.1],
    [() => s.literal(2), '2', 2],
    [() => s.bigint(), BIG, BigInt(BIG)],
    [() => s.bigint(), '0x10', 16n],
    [() => s.date(), '2024-03-31', day],
    [() => s.date(), '= 1979-05-27T00:32:00.999999-07:00', new Date('1979-05-27T07:32:00.999Z')],
    [() => s.string(), '007', '007'],
    [() => s.string(), '1.10', '1.10'],
    [() => s.string(), 'false', 'false'],
    [() => s.string(), BIG, BIG],
    [() => s.string(), '= 2024-03-31T09:30:00Z', '2024-03-31T09:30:00Z'],
    [() => s.union([s.string(), s.boolean()]), 'false', false],
    [() => s.union([s.number(), s.string()]), '007', '007'],
    [
      record,
      `{id: 007, n: 007, big: [1, ${BIG}], at: 2024-03-31}`,
      { id: '007', n: 7, big: [1n, BigInt(BIG)], at: day },
    ],
    [() => s.number(), BIG, /cannot be held exactly/],
    [() => s.array(s.number()), `[${BIG}]`, /cannot be held exactly/],
    [() => s.array(s.unknown()), '[1e999]', /cannot be held exactly/],
    [() => s.number(), '"3"', /number/],
    [() => s.date(), '2023-02-29', /date/i],
  ]) {
    test(`${name}: ${made.toString().slice(6, 50)} of ${text}`, async () => {
      const run = given(schema(made()), text)
      if (expected instanceof RegExp) match(await refusalAmong(...run), expected)
      else deepStrictEqual(await resultAmong(...run), { x: expected })
    })
  }
}

for (const [standard, text, expected] of [
  [z.coerce.boolean().transform((on) => (on ? 'on' : 'off')), 'false', 'off'],
  [z.preprocess((text) => text === 'true', z.boolean()).optional(), 'true', true],
  [z.preprocess((text) => text.split('.'), z.array(z.string())), '1.10', ['1', '10']],
  [z.stringbool(), 'false', false],
  [z.coerce.string(), '007', '007'],
  [z.object({ id: z.coerce.string() }), '{id: 007}', { id: '007' }],
  [z.string().catch('caught'), '3', '3'],
  [z.number().catch(0), '3', 3],
  [v.fallback(v.string(), 'caught'), 'true', 'true'],
  [v.fallback(v.number(), 0), '3', 3],
  [z.union([z.string(), z.number()]), '3', 3],
  [z.number().refine(async () => true), '3', 3],
  [
    v.pipeAsync(
      v.number(),
      v.checkAsync(async () => true),
    ),
    '3',
    3,
  ],
  [z.unknown(), '[3, a, true]', [3, 'a', true]],
  [z.number().min(5), '3', />=5/],
  [z.number().int(), '1.5', /expected int/],
  [z.bigint().min(5n), '3', />=5/],
  [v.pipe(v.number(), v.minValue(5)), '3', />=5/],
  [v.pipe(v.string(), v.minLength(5)), '3', /length/],
  [z.coerce.number(), 'true', /expected number/],
  [z.coerce.number(), BIG, /cannot be held exactly/],
  [z3.coerce.string().regex(/^[1-9]/), '007', /Invalid/],
]) {
  test(`${text} gives ${expected}`, async () => {
    const run = given(schema(standard), text)
    if (expected instanceof RegExp) match(await refusalAmong(...run), expected)
    else deepStrictEqual(await resultAmong(...run), { x: expected })
  })
}

test('so it is inside a list or a pair, and for data that parse is handed', async () => {
  deepStrictEqual(await resultAmong(...given(list(schema(z.number())), '[1, 2]')), { x: [1, 2] })
  deepStrictEqual(await resultAmong(...given(pair(string(), schema(z.boolean())), '{a: false}')), { x: ['a', false] })
  for (const [standard, xx] of [
    [z.coerce.boolean(), false],
    [z.bigint(), 1n],
    [z.date(), day],
    [z.instanceof(RegExp), /a/],
  ]) {
    deepStrictEqual(parse(appOf(schema(standard)), [], { config: { xx } }), right({ x: xx }))
  }
})

test("a schema's function runs once for a file's number", async () => {
  const seen = []
  for (const start of [z.number(), z.coerce.number(), z.string(), z3.number(), z3.string()]) {
    await resultAmong(...given(schema(start.transform((value) => seen.push(value))), '3'))
  }
  deepStrictEqual(seen, [3, 3, '3', 3, '3'])
})

const stage = z.enum(['test', 'live']).meta({ id: 'Stage' })
const tree = z.object({
  stage,
  get children() {
    return z.array(tree).optional()
  },
})
const ship = program(
  'ship',
  object({
    stage: option('--stage', schema(stage.optional())).optional(),
    stages: option('--stages', list(schema(stage))).optional(),
    size: option('--size', schema(z.union([z.literal('1').describe('Small'), z.literal('2')]))).optional(),
    jobs: option('--jobs', schema(z.coerce.number().int().min(1))).optional(),
    mail: option('--mail', schema(z.email())).optional(),
    tree: option('--tree', schema(tree)).optional(),
    key: option('--key', schema(z.enum(['hunter2'])))
      .secret()
      .optional(),
    loose: option('--loose', schema(z.preprocess((text) => String(text).toLowerCase(), stage))).optional(),
    plain: option('--plain', schema(v.picklist(['a']))).optional(),
  }),
)

test('help, completion and suggestions know the choices and bounds of a schema', async () => {
  const help = formatHelp(ship, [], { width: 200 })
  for (const expected of [/--stage .*values: test, live/, /1 +Small/, /--jobs .*at least 1]/]) match(help, expected)
  doesNotMatch(help, /hunter2/)
  const offered = async (...words) => (await complete(ship, words.slice(0, -1), words.at(-1))).map(({ value }) => value)
  deepStrictEqual(await offered('--stage', ''), ['test', 'live'])
  deepStrictEqual(await offered('--key', ''), [])
  deepStrictEqual(parse(ship, ['--stage', 'lvie']).left.suggestions, ['live'])
})

test('configSchema holds what a schema says of itself', () => {
  const isValid = new Ajv({ strict: true }).compile(configSchema(ship))
  for (const [config, expected] of [
    [{ stage: 'live', stages: ['test'], size: 1, jobs: '2', mail: 'a@b.example', loose: 'LIVE', plain: 'a' }, true],
    [{ tree: { stage: 'test', children: [{ stage: 'live' }] } }, true],
    [{ stage: 'lvie' }, false],
    [{ stages: ['lvie'] }, false],
    [{ size: 3 }, false],
    [{ jobs: 0 }, false],
    [{ mail: 'a' }, false],
    [{ tree: { stage: 'lvie' } }, false],
    [{ tree: [] }, false],
  ]) {
    deepStrictEqual([config, isValid(config), !!parse(ship, [], { config }).right], [config, expected, expected])
  }
})

test('a correct line does not work out the JSON Schema, and one that cannot be had is done without', () => {
  let calls = 0
  const input = () => {
    calls++
    throw new Error('Unsupported')
  }
  const app = appOf(schema({ '~standard': { validate: (value) => ({ value }), jsonSchema: { input } } }))
  deepStrictEqual(parse(app, ['--xx', 'a']), right({ x: 'a' }))
  strictEqual(calls, 0)
  match(formatHelp(app), /--xx <value>/)
  strictEqual(calls, 1)
})

test.run()
