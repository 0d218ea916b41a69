// No modifier is accepted and then ignored: on each kind of grammar, it changes something that a user sees, or throws.
import { deepStrictEqual, notStrictEqual } from 'node:assert/strict'
import {
  chain,
  command,
  flag,
  GrammarError,
  integer,
  object,
  oneOf,
  option,
  parse,
  positional,
  program,
  right,
  sequence,
} from 'argweave'
import { complete } from 'argweave/completion'
import { formatHelp } from 'argweave/help'
import { test } from 'uvu'
import { argvOf } from '../support/cases.js'
import { runInProcess } from '../support/in-process.js'

const valued = (name) => option(name, integer())

const GRAMMARS = {
  flag: () => flag('--aa'),
  option: () => valued('--aa'),
  positional: () => positional('aa', integer()),
  object: () => object({ aa: valued('--aa'), bb: valued('--bb').optional() }),
  oneOf: () => oneOf(valued('--aa'), valued('--bb')),
  sequence: () => sequence(valued('--aa'), valued('--bb').optional()),
  command: () => command('aa', { bb: valued('--bb').optional() }),
}

const MODIFIERS = {
  optional: (each) => each.optional(),
  default: (each) => each.default(7),
  required: (each) => each.required(),
  map: (each) => each.map(() => 'mapped'),
  mapEither: (each) => each.mapEither(() => right('mapped')),
  refine: (each) => each.refine(() => false, 'refused'),
  many: (each) => each.many(),
  some: (each) => each.some(),
  'many with min': (each) => each.many({ min: 2 }),
  'many with max': (each) => each.many({ max: 1 }),
  variadic: (each) => each.variadic(),
  implicit: (each) => each.implicit(7),
  verbatim: (each) => each.verbatim(),
  afterDashes: (each) => each.afterDashes(),
  once: (each) => each.once(),
  local: (each) => each.local(),
  env: (each) => each.env('AA'),
  negation: (each) => each.negation('--off'),
  noShort: (each) => each.noShort(),
  secret: (each) => each.secret(),
  prompt: (each) => each.prompt(),
  complete: (each) => each.complete(() => ['77']),
  handle: (each) => each.handle(() => Promise.reject(new Error('handled'))),
  conflicts: (each) => each.conflicts('aa', 'bb'),
  together: (each) => each.together('aa', 'bb'),
  requires: (each) => each.requires('aa', 'bb'),
  alias: (each) => each.alias('other'),
  without: (each) => each.without('--outer'),
  asDefault: (each) => each.asDefault(),
  isolated: (each) => each.isolated(),
  describe: (each) => each.describe('Described'),
  example: (each) => each.example('app example'),
  usage: (each) => each.usage('app usage'),
  group: (each) => each.group('Grouped'),
  hidden: (each) => each.hidden(),
  deprecated: (each) => each.deprecated('Deprecated'),
  validate: (each) => each.validate(),
  validateAsync: (each) => each.validateAsync(),
}

/** What a modifier is compared with, where that is not the grammar as it is. */
const BEFORE = { required: (each) => each.optional() }
const INSTEAD = { 'many with min': MODIFIERS.many, 'many with max': MODIFIERS.many }

const LINES = [
  ...['', '--aa', '--aa --aa', '--aa 1', '--aa x', '--aa 1 2', '--aa 1 --aa 2', '--aa 1 --bb 2', '--aa --outer'],
  ...['1', 'x', '1 2', '-x', '-- 1', '-a', '-a 1', '--off', 'inner --aa', 'inner --aa 1'],
  ...['aa', 'aa aa', 'other', 'aa --outer', 'aa aa --bb 1'],
].map(argvOf)

/** All that users see of the grammar in a program. */
async function behaviourOf(grammar, kind) {
  const isCommand = kind === 'command'
  const inner = isCommand ? {} : { inner: command('inner').optional() }
  const app = program('app', object({ grammar, outer: flag('--outer'), ...inner }), { autoShort: true })
  const seen = [formatHelp(app), isCommand && formatHelp(app, ['aa'])]
  for (const line of LINES) {
    const settings = { answers: { aa: 5 } }
    const { status, stderr } = await runInProcess(
      app,
      line,
      (_, { next }) => next().catch(String).then(seen.push.bind(seen)),
      settings,
    )
    seen.push(status, stderr, parse(app, line, { env: { AA: '1' } }), await complete(app, line, ''))
  }
  return seen
}

const behaviourInChain = (step) => LINES.map((line) => parse(chain(step), line))

for (const [kind, make] of Object.entries(GRAMMARS)) {
  for (const [name, modify] of Object.entries(MODIFIERS)) {
    test(`${name} on ${kind} acts or throws`, async () => {
      const plain = BEFORE[name]?.(make()) ?? make()
      let modified
      try {
        modified = await modify(plain)
      } catch (error) {
        if (error instanceof GrammarError) return
        throw error
      }
      const observe = async (each) =>
        JSON.stringify(name === 'isolated' ? behaviourInChain(each) : await behaviourOf(each, kind))
      notStrictEqual(await observe(modified), await observe(INSTEAD[name]?.(plain) ?? plain))
    })
  }
}

test('the table has every modifier', () => {
  const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(flag('-a')))
  deepStrictEqual(
    methods.filter((name) => !Object.hasOwn(MODIFIERS, name)),
    ['constructor'],
  )
})

test.run()
