// `main` reports its exit code through `process.exitCode`, even where the process belongs to someone else.
import { watchForClosedPipe } from './closed-pipe.js'

let borrowers = 0
let hostCode: typeof process.exitCode

/** The exit code that has been set so far. */
export const currentExitCode = (): number => Number(process.exitCode ?? 0)

/** Runs the action with `process.exitCode` unset, and puts the earlier value back when the last such action ends. */
async function borrowingExitCode<T>(action: () => Promise<T>): Promise<T> {
  const outerCode = process.exitCode
  if (borrowers++ === 0) hostCode = outerCode
  process.exitCode = undefined
  try {
    return await action()
  } finally {
    process.exitCode = --borrowers === 0 ? hostCode : outerCode
  }
}

/** Runs a whole program, and makes the code that it gives the process's, unless the program is embedded in another. */
export async function settingExitCode(embedded: boolean | undefined, action: () => Promise<number>): Promise<number> {
  if (embedded) return borrowingExitCode(action)
  process.exitCode = undefined
  watchForClosedPipe()
  const code = await action()
  process.exitCode = code
  return code
}
