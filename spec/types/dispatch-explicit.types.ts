// Calls of dispatch() that give its type arguments.
import { dispatch } from 'argweave'
import { expectTypeOf } from 'expect-type'

type Step = { command: 'add'; args: number } | { command: 'stop'; args: string }
const handlers = { add: (count: number) => count + 1, stop: async (why: string) => why === 'done' }
type Handlers = typeof handlers

declare const step: Step
declare const steps: readonly Step[]

expectTypeOf(dispatch<Step, Handlers>(step, handlers)).toEqualTypeOf<Promise<number | boolean>>()
expectTypeOf(dispatch<Step, Handlers>(steps, handlers)).toEqualTypeOf<Promise<(number | boolean)[]>>()
expectTypeOf(dispatch<readonly Step[], Handlers>(steps, handlers)).toEqualTypeOf<Promise<(number | boolean)[]>>()
expectTypeOf(dispatch<Step | undefined, Handlers>(step, handlers)).toEqualTypeOf<
  Promise<number | boolean | undefined>
>()

// @ts-expect-error: stop has no handler
dispatch<Step, Pick<Handlers, 'add'>>(steps, handlers)
// @ts-expect-error: there is nothing to run
dispatch()
