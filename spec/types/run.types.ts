import { command, flag, lazy, object, oneOf, option, program, string } from 'argweave'
import { type CliError, type RunContext, type RunSettings, run, UsageError } from 'argweave/node'
import { expectTypeOf } from 'expect-type'

const deploy = lazy(async () => object({ to: option('--to', string()).prompt() }))
const tool = program('tool', object({ verbose: flag('-v'), action: oneOf(command('deploy', deploy)) }))

run(
  tool,
  ({ action }, context) => {
    expectTypeOf(action.args).toEqualTypeOf<{ to: string }>()
    expectTypeOf(context).toEqualTypeOf<RunContext>()
  },
  {
    color: { option: '--no-color' },
    stdin: process.stdin,
    showCause: ({ verbose }) => verbose,
    // The plain hooks get the whole result, whatever `external` is.
    before: ({ action }) => expectTypeOf(action.command).toEqualTypeOf<'deploy'>(),
    external: { before: (options) => expectTypeOf(options).toEqualTypeOf<{ verbose: boolean }>() },
  },
)

const shared: RunSettings<{ verbose: boolean }> = { embedded: true, showCause: ({ verbose }) => verbose }
run(program('other', object({ verbose: flag('-v') })), () => {}, shared)

// @ts-expect-error the result has no such key
run(tool, () => {}, { showCause: ({ debug }) => debug })

expectTypeOf(new UsageError('No.', { path: ['deploy'] })).toExtend<CliError>()
// @ts-expect-error a usage error always ends with 2
new UsageError('No.', { exitCode: 3 })
