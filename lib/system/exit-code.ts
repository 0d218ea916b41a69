// `main` reports its exit code through `process.exitCode`, even where the process belongs to someone else.

let borrowers = 0
let hostCode: typeof process.exitCode

/** The exit code that has been set so far. */
export const currentExitCode = (): number => Number(process.exitCode ?? 0)

/** Runs the action with `process.exitCode` unset, and puts the earlier value back when the last such action ends. */
export async function borrowingExitCode<T>(action: () => Promise<T>): Promise<T> {
  const outerCode = process.exitCode
  if (borrowers++ === 0) hostCode = outerCode
  process.exitCode = undefined
  try {
    return await action()
  } finally {
    process.exitCode = --borrowers === 0 ? hostCode : outerCode
  }
}
