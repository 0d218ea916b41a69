import { chain, command, dispatch, flag, type Infer, integer, oneOf, option, positional, string } from 'argweave'
import { expectTypeOf } from 'expect-type'

const seed = command('seed', { rows: option('--rows', integer()) })
const drop = command('drop', { force: flag('-f') })
const tool = oneOf(
  command('deploy', { target: positional('target', string()) }),
  command('db', oneOf(seed, drop)),
  command('all', chain(seed, drop).optional()),
)
declare const step: Infer<typeof tool>

const nested = dispatch(step, {
  deploy: (args) => args.target,
  db: { seed: async (args) => args.rows, drop: (args) => args.force },
  all: { seed: (args) => args.rows, drop: () => 0 },
})
expectTypeOf(nested).toEqualTypeOf<Promise<string | number | boolean | number[] | undefined>>()

// A function may still take a command that has subcommands.
const flat = dispatch([step], { deploy: () => 'deploy' as const, db: (args) => args.command, all: () => null })
expectTypeOf(flat).toEqualTypeOf<Promise<('deploy' | 'seed' | 'drop' | null)[]>>()

// @ts-expect-error no handler for db drop
dispatch(step, { deploy: () => 0, db: { seed: () => 0 }, all: () => 0 })
// @ts-expect-error deploy has no subcommands
dispatch(step, { deploy: {}, db: () => 0, all: () => 0 })
// @ts-expect-error seed has no such argument
dispatch(step, { deploy: () => 0, db: { seed: (args) => args.force, drop: () => 0 }, all: () => 0 })

const maybe = oneOf(seed, command('db', oneOf(seed, drop))).optional()
declare const optional: Infer<typeof maybe>
expectTypeOf(
  dispatch(optional, { seed: (args) => args.rows, db: { seed: (args) => args.rows, drop: (args) => args.force } }),
).toEqualTypeOf<Promise<number | boolean | undefined>>()
// @ts-expect-error no handler for db
dispatch(optional, { seed: () => 0 })

const steps = chain(seed, drop).optional()
declare const optionalSteps: Infer<typeof steps>
expectTypeOf(dispatch(optionalSteps, { seed: (args) => args.rows, drop: () => 0 })).toEqualTypeOf<
  Promise<number[] | undefined>
>()
