import {
  type CommandGrammar,
  chain,
  choice,
  command,
  flag,
  type Grammar,
  type HandlerContext,
  type Infer,
  integer,
  lazy,
  left,
  object,
  oneOf,
  option,
  positional,
  program,
  right,
  string,
} from 'argweave'
import { parseOrExit, run } from 'argweave/node'
import { expectTypeOf } from 'expect-type'

const verbose = flag('-v')
const stage = positional('stage', choice(['test', 'live']))

const plain = command('push', { stage })
const push = plain.handle((args, context) => {
  expectTypeOf(args).toEqualTypeOf<{ stage: 'test' | 'live' }>()
  expectTypeOf(context).toEqualTypeOf<HandlerContext>()
  expectTypeOf(context.resultOf(verbose)).toEqualTypeOf<boolean>()
  expectTypeOf(context.signal).toEqualTypeOf<AbortSignal>()
  // @ts-expect-error only main runs the handlers
  context.next()
  // @ts-expect-error it takes a grammar
  context.resultOf('-v')
})
expectTypeOf(push).toEqualTypeOf(plain)

const args = object({ stage }).handle((given) => expectTypeOf(given).toEqualTypeOf<{ stage: 'test' | 'live' }>())
const loaded = command(
  'pull',
  lazy(async () => args),
)
command('db', chain(push, loaded)).handle((steps) => expectTypeOf(steps[0].command).toEqualTypeOf<'push' | 'pull'>())

// @ts-expect-error the command has no such argument
plain.handle(({ force }) => force)
// @ts-expect-error the handler wants more than the command gives
plain.handle((given: { stage: string; force: boolean }) => given)

// A command is still a grammar of its whole result.
expectTypeOf(push).toExtend<Grammar<Infer<typeof push>>>()
expectTypeOf(push).toExtend<CommandGrammar<unknown>>()

const ship = program('ship', object({ verbose, action: oneOf(push, loaded) }))
ship.handle((result) => expectTypeOf(result).toEqualTypeOf<Infer<typeof ship>>())

expectTypeOf(run(ship)).toEqualTypeOf<Promise<number>>()
run(ship, {
  before: (result) => expectTypeOf(result).toEqualTypeOf<Infer<typeof ship>>(),
  prompts: ({ resultOf }) => !resultOf(verbose),
  answers: { stage: 'live', force: true, ports: [80, 443] },
  onUsageError: (error) => (error.kind === 'unknown-option' ? error.suggestions.length : undefined),
})
run(ship, async (result, { next, resultOf }) => {
  expectTypeOf(result).toEqualTypeOf<Infer<typeof ship>>()
  expectTypeOf(resultOf(verbose)).toEqualTypeOf<boolean>()
  await next()
})
// @ts-expect-error there is no such setting
run(ship, { exitCode: 3 })
// @ts-expect-error main wants another result
run(ship, (result: string) => result)
expectTypeOf<Parameters<typeof run<string>>[1]>().parameter(0).toEqualTypeOf<string>()

expectTypeOf(parseOrExit(ship, { usageExitCode: 64 })).toEqualTypeOf<Infer<typeof ship>>()
// @ts-expect-error it reads no files
parseOrExit(ship, { config: { name: 'ship' } })

const even = option('-n', integer()).mapEither(
  (n) => (n % 2 ? left('it is odd') : right([n / 2])),
  ([half = 0]) => half * 2,
)
expectTypeOf<Infer<typeof even>>().toEqualTypeOf<number[]>()
even.env('N').default([1])
// @ts-expect-error a refusal is text
option('-n', integer()).mapEither(() => left(404))

const tags = option('--tag', string()).variadic({ append: true })
expectTypeOf<Infer<typeof tags>>().toEqualTypeOf<string[]>()

option('--ticket', string()).prompt('Which ticket?', { when: ({ resultOf }) => resultOf(stage) === 'live' })
// @ts-expect-error the stage has no such value
option('--ticket', string()).prompt('Which ticket?', { when: ({ resultOf }) => resultOf(stage) === 'prod' })
