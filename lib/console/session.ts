// What a handler is given, and its call.
import { type Line, loadCommands, resultIn } from '../../combinators/engine/index.js'
import { memberNode } from '../../combinators/grammar/modifiers.js'
import type { MainContext, Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { originsOf } from '../core/origins.js'
import { callMain } from '../system/main.js'
import { valueFrom } from '../system/outcome.js'
import { ask } from './ask.js'
import { uncaptured } from './capture.js'
import type { Handler, Prompt, Session } from './settings.js'
import { isTask, runTask } from './task.js'
import type { Turn } from './turn.js'

/** One command that is about to run. */
export interface Call {
  readonly line?: Line
  readonly result?: unknown
  readonly input?: unknown
  /** Whether its result goes on to another command, which then gets a generator unstarted. */
  readonly isPiped?: boolean
}

type Nesting = { readonly prompt?: Prompt }

const MOST_NESTED_RUNS = 100

/** Runs the action with a new session, and outlasts the consoles that it enters, even if it does not await them. */
export async function withSession<T>(turn: Turn, call: Call, action: (session: Session) => T): Promise<Awaited<T>> {
  const { host, mode, interrupts, printer, depth } = turn
  const { line } = call
  let entered: Promise<void> | undefined
  const session: Session = {
    input: call.input,
    enteredWith: mode.opening.enteredWith,
    signal: interrupts.signal,
    get color() {
      return printer.layout.color
    },
    originOf: line ? originsOf(line) : () => undefined,
    resultOf: <Result>(grammar: unknown) =>
      (line ? resultIn(line, memberNode(grammar, 'resultOf()')) : undefined) as Result,
    print: (value) => printer.print(value),
    ask: ask.bind(undefined, mode) as Session['ask'],
    async run(words) {
      if (depth >= MOST_NESTED_RUNS) throw new RangeError(`session.run() nests more than ${MOST_NESTED_RUNS} deep.`)
      return turn.run({ ...turn, depth: depth + 1 }, words)
    },
    undoable(change) {
      host.changes.isUsedByProgram = true
      host.changes.register(change, turn)
    },
    exit() {
      mode.isLeft = true
    },
    enter(grammar: Program<unknown>, second?: Handler<never> | Nesting, third?: Nesting) {
      const [main, { prompt } = {}] = typeof second === 'function' ? [second, third] : [undefined, second]
      const program = programNode(grammar, 'enter()')
      // One after another, or two loops would compete for lines.
      entered = Promise.all([entered, loadCommands(program, [])]).then(() =>
        host.open({ program, main: main as Handler<unknown> | undefined, prompt, enteredWith: call.result }),
      )
      return entered
    },
  }
  const outer = interrupts.session
  interrupts.session = session
  try {
    return await action(session)
  } finally {
    await entered
    interrupts.session = outer
  }
}

/**
 * Calls the mode's `main`, or the handlers along the line, and gives the result. That of a line with several handlers is
 * the last one's, and the others' are printed. A generator is run as a task, unless a pipe takes it.
 */
export const callHandler = (turn: Turn, call: Call & { readonly line: Line }): Promise<unknown> =>
  withSession(turn, call, async (session) => {
    const { main, before, after } = turn.mode.opening
    const finish = async (value: unknown, isHandedOn: boolean | undefined): Promise<unknown> =>
      isTask(value) && !isHandedOn ? runTask(value, turn) : value
    async function take(value: unknown, isLast: boolean): Promise<unknown> {
      const finished = await finish(value, isLast && call.isPiped)
      return isLast ? finished : turn.printer.print(finished)
    }
    await uncaptured(() => valueFrom(before?.(call.result, session)))
    // `main` gets the very object that the hooks get, which a program may use as a key.
    const withNext = main && (({ next }: MainContext) => main(call.result, Object.assign(session, { next })))
    const started = await callMain(call.line, session, withNext, take)
    const returned = await finish(started, call.isPiped)
    await uncaptured(() => valueFrom(after?.(call.result, returned, session)))
    return returned
  })
