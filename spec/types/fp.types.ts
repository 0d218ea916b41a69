import { command, flag, type Grammar, type Infer, integer, option, type ParseError, string } from 'argweave'
import { Applicative, alt, apS, codec, Do, Functor, map, parseTask } from 'argweave/fp'
import { expectTypeOf } from 'expect-type'
import { sequenceS } from 'fp-ts/lib/Apply.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import * as t from 'io-ts'

const port = option('--port', integer())

expectTypeOf(Functor.map(port, (value) => value > 0)).toEqualTypeOf<Grammar<boolean>>()
expectTypeOf(
  pipe(
    command('go'),
    map(({ command }) => command),
  ),
).toEqualTypeOf<Grammar<'go'>>()
expectTypeOf(
  pipe(
    port,
    alt(() => option('--socket', string())),
  ),
).toEqualTypeOf<Grammar<number | string>>()

const struct = sequenceS(Applicative)({ all: flag('--all'), port })
expectTypeOf<Infer<typeof struct>>().toEqualTypeOf<{ all: boolean; port: number }>()

const built = pipe(Do, apS('all', flag('--all')), apS('port', port))
expectTypeOf<Infer<typeof built>>().toEqualTypeOf<{ readonly all: boolean; readonly port: number }>()
// @ts-expect-error the key is taken
pipe(built, apS('port', port))

expectTypeOf(parseTask(port, [])).toExtend<TaskEither<ParseError, number>>()

const stage = option('--stage', codec(t.keyof({ test: null, live: null })))
expectTypeOf<Infer<typeof stage>>().toEqualTypeOf<'test' | 'live'>()
declare const NumberFromString: t.Type<number, string, string>
expectTypeOf(codec(NumberFromString).print).parameter(0).toEqualTypeOf<number>()
// @ts-expect-error it cannot decode text
codec(null as unknown as t.Type<string, number, number>)
