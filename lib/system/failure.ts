// Recognises a `CliError`, whichever copy of argweave made it.

/** A registered symbol is the same in every copy, as a class is not. */
export const CLI_ERROR = Symbol.for('argweave.CliError')

/** The same for a `UsageError`, which has both. */
export const USAGE_ERROR = Symbol.for('argweave.UsageError')

/** What can be relied on in any copy's `CliError`. */
export interface Failure extends Error {
  readonly exitCode: number
}

/** Whether this is a `CliError`. */
export const isCliError = (thrown: unknown): thrown is Failure => Object(thrown)[CLI_ERROR] === true

/** What can be relied on in any copy's `UsageError`. */
export interface UsageFailure extends Failure {
  readonly path: readonly string[] | undefined
}

/** Whether this is a `UsageError`. */
export const isUsageError = (thrown: unknown): thrown is UsageFailure => Object(thrown)[USAGE_ERROR] === true

/** The code if a process can end with it, and otherwise 1. Windows keeps 32 bits; others keep 8, so 256 would be 0. */
export function validExitCode(code: number): number {
  const [least, most] = process.platform === 'win32' ? [-(2 ** 31), 2 ** 32 - 1] : [0, 255]
  return Number.isInteger(code) && code >= least && code <= most ? code : 1
}
