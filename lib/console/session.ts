// What a handler is given, and its call.
import { loadCommands } from '../../combinators/engine/index.js'
import { programNode } from '../../combinators/program.js'
import type { OriginOf } from '../core/origins.js'
import { valueFrom } from '../system/outcome.js'
import { ask } from './ask.js'
import { uncaptured } from './capture.js'
import type { Handler, Session } from './settings.js'
import { isTask, runTask } from './task.js'
import type { Turn } from './turn.js'

/** One command that is about to run. */
export interface Call {
  readonly result?: unknown
  readonly input?: unknown
  readonly originOf?: OriginOf
  /** Whether its result goes on to another command, which then gets a generator unstarted. */
  readonly isPiped?: boolean
}

const MOST_NESTED_RUNS = 100

/** Runs the action with a new session, and outlasts the consoles that it enters, even if it does not await them. */
export async function withSession<T>(turn: Turn, call: Call, action: (session: Session) => T): Promise<Awaited<T>> {
  const { host, mode, interrupts, printer, depth } = turn
  let entered: Promise<void> | undefined
  const session: Session = {
    input: call.input,
    enteredWith: mode.opening.enteredWith,
    signal: interrupts.signal,
    originOf: call.originOf ?? (() => undefined),
    print: (value) => printer.print(value),
    ask: ask.bind(undefined, mode) as Session['ask'],
    async run(line) {
      if (depth >= MOST_NESTED_RUNS) throw new RangeError(`session.run() nests more than ${MOST_NESTED_RUNS} deep.`)
      return turn.run({ ...turn, depth: depth + 1 }, line)
    },
    undoable(change) {
      host.changes.isUsedByProgram = true
      host.changes.register(change, turn)
    },
    exit() {
      mode.isLeft = true
    },
    enter(grammar, main, { prompt } = {}) {
      const program = programNode(grammar, 'enter()')
      // One after another, or two loops would compete for lines.
      entered = Promise.all([entered, loadCommands(program, [])]).then(() =>
        host.open({ program, main: main as Handler<unknown>, prompt, enteredWith: call.result }),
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

/** Calls the mode's handler, and gives what it returns. A generator is run as a task, unless a pipe takes it. */
export const callHandler = (turn: Turn, call: Call): Promise<unknown> =>
  withSession(turn, call, async (session) => {
    const { main, before, after } = turn.mode.opening
    await uncaptured(() => valueFrom(before?.(call.result, session)))
    const started = await valueFrom(main(call.result, session))
    const returned = isTask(started) && !call.isPiped ? await runTask(started, turn) : started
    await uncaptured(() => valueFrom(after?.(call.result, returned, session)))
    return returned
  })
