import { command, flag, type Infer, integer, object, oneOf, option, program, string } from 'argweave'
import { pattern, repl } from 'argweave/console'
import { invoke, run } from 'argweave/node'
import { expectTypeOf } from 'expect-type'

const copy = pattern('cp *files :mode? to :dest', { dest: integer() })
expectTypeOf<Infer<typeof copy>>().toEqualTypeOf<{
  command: 'cp'
  args: { files: string[]; mode: string | undefined; dest: number }
}>()
const back = pattern('go back')
expectTypeOf<Infer<typeof back>['command']>().toEqualTypeOf<'go back'>()
// @ts-expect-error the pattern has no such name
pattern('go :where', { wehre: string() })

const tool = program('tool', object({ verbose: flag('-v'), action: oneOf(command('a'), command('b')).optional() }))
const post = program('tool-post', object({ title: option('-t', string()) }), { primary: tool })
expectTypeOf<Infer<typeof post>>().toEqualTypeOf<{ title: string; verbose: boolean }>()

run(post, ({ title }) => expectTypeOf(title).toBeString(), {
  before: ({ verbose }) => expectTypeOf(verbose).toBeBoolean(),
})
repl(program('game', oneOf(copy, back)), (step) => step.command === 'cp' && expectTypeOf(step.args.dest).toBeNumber())
// @ts-expect-error run takes a program
run(object({}), () => {})
// @ts-expect-error the value does not fit the grammar
invoke('x', flag('-v'), 'yes')
