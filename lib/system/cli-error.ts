import { CLI_ERROR, validExitCode } from './failure.js'

/** A failure that is not a bug: `run` prints just its message, with no stack, and ends with its exit code. */
export class CliError extends Error {
  /** Spelt out, so that it survives minifying. */
  static override readonly name = 'CliError'
  override readonly name = 'CliError'
  /** 1 unless set. */
  readonly exitCode: number

  constructor(message: string, settings: { readonly exitCode?: number; readonly cause?: unknown } = {}) {
    super(message, 'cause' in settings ? { cause: settings.cause } : undefined)
    this.exitCode = validExitCode(settings.exitCode ?? 1)
    Object.defineProperty(this, CLI_ERROR, { value: true })
  }
}
