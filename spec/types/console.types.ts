import { choice, command, integer, oneOf, type Parsable, program } from 'argweave'
import { pattern, repl } from 'argweave/console'
import { expectTypeOf } from 'expect-type'

declare function resultOf<T>(grammar: Parsable<T>): T

const pay = pattern('pay :who *sums', { who: { description: 'Who pays' }, sums: { type: integer(), secret: true } })
expectTypeOf(resultOf(pay).args).toEqualTypeOf<{ who: string; sums: number[] }>()
pattern('pay :who', { who: { complete: (prefix) => [prefix.toUpperCase()] } })
// @ts-expect-error a type is a value type
pattern('pay :who', { who: { type: 'string' } })

repl(
  program('p', oneOf(command('go'))),
  async (_, session) => {
    expectTypeOf(await session.ask('Name?')).toBeString()
    expectTypeOf(await session.ask('Name?', { secret: true, default: '' })).toBeString()
    expectTypeOf(await session.ask('Age?', { type: integer(), default: 1 })).toBeNumber()
    expectTypeOf(await session.ask('Mode?', { type: choice(['a', 'b']) })).toEqualTypeOf<'a' | 'b'>()
    // @ts-expect-error the default is of the type
    await session.ask('Age?', { type: integer(), default: 'one' })
  },
  { onInterrupt: (session) => session.exit(), rewriteLine: async (line) => line.split(' '), stdin: process.stdin },
)
