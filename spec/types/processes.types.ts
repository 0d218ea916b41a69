import { command, flag, object, oneOf, program } from 'argweave'
import { invoke, run } from 'argweave/node'
import { expectTypeOf } from 'expect-type'

const action = oneOf(command('list'), command('show'))

run(program('tool', object({ verbose: flag('-v'), action })), () => {}, {
  external: {
    before: (options) => expectTypeOf(options).toEqualTypeOf<{ verbose: boolean }>(),
    after: (_, call) => expectTypeOf(call.status).toEqualTypeOf<number>(),
  },
})

run(program('tool', action), () => {}, {
  // @ts-expect-error no command of the primary's is chosen
  external: { before: (options) => options.command },
})

invoke('vi', object({}), {}, { stdio: 'inherit', stderr: { file: 'log', append: true } })
// @ts-expect-error a file is named as { file }
invoke('vi', object({}), {}, { stdout: 'log' })
