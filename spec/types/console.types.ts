import { choice, command, integer, oneOf, type Parsable, program } from 'argweave'
import { pattern, repl, type Session } from 'argweave/console'
import { expectTypeOf } from 'expect-type'

declare function resultOf<T>(grammar: Parsable<T>): T

const pay = pattern('pay :who *sums', { who: { description: 'Who pays' }, sums: { type: integer(), secret: true } })
expectTypeOf(resultOf(pay).args).toEqualTypeOf<{ who: string; sums: number[] }>()
pattern('pay :who', { who: { complete: (prefix) => [prefix.toUpperCase()] } })
// @ts-expect-error a type is a value type
pattern('pay :who', { who: { type: 'string' } })

const handled = program(
  'p',
  oneOf(
    pattern('go :steps', { steps: integer() }).handle((args, session: Session) => {
      expectTypeOf(args).toEqualTypeOf<{ steps: number }>()
      expectTypeOf(session.resultOf(pay).args.who).toBeString()
      // @ts-expect-error only main runs the handlers
      session.next()
    }),
  ),
)
repl(handled)
repl(handled, { afterCommand: (result) => expectTypeOf(result.args.steps).toBeNumber() })
repl(handled, (_, session) => session.next().then(() => session.enter(handled, { prompt: '> ' })))
// @ts-expect-error a setting is checked
repl(handled, { alias: 'yes' })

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
