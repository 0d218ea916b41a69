import { CLI_ERROR, USAGE_ERROR, validExitCode } from './failure.js'

/** A failure that is not a bug: `run` prints just its message, with no stack, and ends with its exit code. */
export class CliError extends Error {
  /** Spelt out, so that it survives minifying. */
  static override readonly name: string = 'CliError'
  override readonly name = 'CliError'
  /** 1 unless set. */
  readonly exitCode: number

  constructor(message: string, settings: { readonly exitCode?: number; readonly cause?: unknown } = {}) {
    super(message, 'cause' in settings ? { cause: settings.cause } : undefined)
    this.exitCode = validExitCode(settings.exitCode ?? 1)
    Object.defineProperty(this, CLI_ERROR, { value: true })
  }
}

/**
 * A mistake on the line that only `main` can see. It is shown like any other usage error, with the way to the current
 * command's help, and ends with exit code 2.
 * @example throw new UsageError('--from must be before --to.')
 */
export class UsageError extends CliError {
  static override readonly name = 'UsageError'
  /** The commands whose help is pointed to, where that is not the current one, as in a chain. */
  readonly path: readonly string[] | undefined

  constructor(message: string, settings: { readonly path?: readonly string[]; readonly cause?: unknown } = {}) {
    super(message, { ...settings, exitCode: 2 })
    this.path = settings.path
    Object.defineProperty(this, USAGE_ERROR, { value: true })
  }
}
