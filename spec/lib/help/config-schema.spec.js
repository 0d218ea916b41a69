import { deepStrictEqual, doesNotMatch, ok, strictEqual, throws } from 'node:assert/strict'
import Ajv from 'ajv'
import * as a from 'argweave'
import { configSchema, configSchemaAsync } from 'argweave/help'
import { path } from 'argweave/node'
import { test } from 'uvu'

const compiled = (grammar) => new Ajv({ strict: true }).compile(JSON.parse(JSON.stringify(configSchema(grammar))))

const types = {
  string: a.string(),
  pattern: a.string({ pattern: /^[a-z\d]+$/ }),
  'loose pattern': a.string({ pattern: /^red$/i }),
  integer: a.integer({ min: 0, max: 9 }),
  number: a.number(),
  bigint: a.bigint(),
  boolean: a.boolean(),
  choice: a.choice(['red', 'a.b', 1, 'true']),
  'any case': a.choice(['Red', 'Grün'], { ignoreCase: true }),
  date: a.date(),
  duration: a.duration(),
  url: a.url(),
  json: a.json(),
  path: path({ extensions: ['.yaml'], dash: true }),
  custom: a.custom('any', a.right),
  list: a.list(a.integer()),
  lists: a.list(a.list(a.choice(['red', 1])), { separator: '|' }),
  pair: a.pair(a.string(), a.integer()),
}
const shapes = {
  one: (option) => option,
  many: (option) => option.many(),
  variadic: (option) => option.variadic(),
  'many variadic': (option) => option.variadic().many(),
}
const texts = [
  '',
  'red',
  'RED',
  'GRÜN',
  'a.b',
  'axb',
  '1',
  '0x1',
  '1_0',
  '-.5e1',
  '1, 2',
  'red,1|red',
  'On',
  'true',
  '-',
  'k=1',
]
const scalars = [
  ...texts,
  '2024-03-31',
  '2024-03-31 09:30z',
  '1h 30m',
  'https://a.example',
  'a.YAML',
  0,
  1,
  -1,
  1.5,
  12,
  true,
  false,
  null,
]
const samples = [
  [],
  {},
  [[]],
  ['k', 1],
  { k: 1, l: 2 },
  [[1], 2],
  ...scalars.flatMap((x) => [x, [x], [[x]], [x, x], { k: x }, [{ k: x }]]),
]

// What only reading a text can tell: a range, JSON's syntax, a pattern with a flag, the value of a pair.
const INEXACT = ['pattern', 'loose pattern', 'integer', 'json', 'pair']

for (const [name, type] of Object.entries(types)) {
  for (const [shape, shaped] of Object.entries(shapes)) {
    test(`the schema agrees with the parser: ${shape} ${name}`, () => {
      const grammar = shaped(a.option('--x', type)).optional()
      const isValid = compiled(grammar)
      const verdicts = samples.map((x) => ({
        x,
        byUs: a.isRight(a.parse(grammar, [], { config: { x } })),
        bySchema: isValid({ x }),
      }))
      deepStrictEqual(
        verdicts.filter(({ byUs, bySchema }) => byUs && !bySchema),
        [],
      )
      const missed = verdicts.filter(({ byUs, bySchema }) => !byUs && bySchema)
      if (!INEXACT.includes(name)) deepStrictEqual(missed, [])
      ok(verdicts.some(({ byUs }) => byUs))
      ok(name === 'json' || verdicts.some(({ bySchema }) => !bySchema))
    })
  }
}

const app = a.program(
  'ship',
  a.object({
    color: a.flag('--[no-]color, --colour'),
    level: a.counter('-v, --verbose'),
    at: a.option('-at', a.integer(), a.boolean()).many(),
    input: a.prefixed('if=', a.string()).optional(),
    rules: a.sequence(a.flag('--rule'), a.option('--to', a.string())).many(),
    trace: a.flag('--x-trace'),
    key: a
      .option('--key', a.choice(['hunter2']))
      .secret()
      .default('hunter2'),
    action: a.command('serve', {
      port: a
        .option('--port', a.integer({ min: 1 }))
        .default(80)
        .describe('Where to listen'),
      vars: a.option('--var', a.pair(a.string(), a.integer())).many(),
    }),
  }),
  { version: '1.0.0' },
)

for (const [config, isAccepted] of [
  [{ $schema: './ship.schema.json', 'x-base': [1], color: true, colour: null, verbose: 2 }, true],
  [{ serve: { port: '8080', var: { a: 1, b: 2 } } }, true],
  [{ at: [1, true], if: 'a' }, true],
  [
    {
      at: [
        [1, true],
        [2, 'no'],
      ],
    },
    true,
  ],
  [{ at: '1 yes' }, true],
  [{ at: [true, 1] }, false],
  [{ at: [1] }, false],
  [{ rule: true }, false],
  [{ serve: null }, true],
  [{ serve: { port: 0 } }, false],
  [{ serve: { var: { a: 'x' } } }, false],
  [{ serve: { color: true } }, false],
  [{ serve: 1 }, false],
  [{ 'serve.port': 1 }, false],
  [{ color: true, colour: true }, false],
  [{ 'no-color': true }, false],
  [{ 'x-trace': 'maybe' }, false],
  [{ verbose: -1 }, false],
  [{ help: true }, false],
  [{ version: true }, false],
]) {
  test(`${JSON.stringify(config)} is ${isAccepted ? 'accepted' : 'refused'} by both`, () =>
    deepStrictEqual([a.isRight(a.parse(app, ['serve'], { config })), compiled(app)(config)], [isAccepted, isAccepted]))
}

test('editors get descriptions and defaults, but no secret', () => {
  const schema = configSchema(app)
  const { port } = schema.properties.serve.anyOf[0].properties
  strictEqual(port.description, 'Where to listen')
  strictEqual(port.default, 80)
  doesNotMatch(JSON.stringify(schema), /hunter2/)
})

test('a lazy command is never left out', async () => {
  const lazy = a.program(
    'ship',
    a.command(
      'deploy',
      a.lazy(async () => a.object({ dry: a.flag('--dry') })),
    ),
  )
  throws(() => configSchema(lazy), a.GrammarError)
  const isValid = new Ajv().compile(await configSchemaAsync(lazy))
  deepStrictEqual([isValid({ deploy: { dry: true } }), isValid({ deploy: { wet: true } })], [true, false])
})

test.run()
