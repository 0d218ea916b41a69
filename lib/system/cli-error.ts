/** A failure that is not a bug: `run` prints just its message, with no stack, and ends with its exit code. */
export class CliError extends Error {
  override readonly name = 'CliError'
  /** 1 unless set. */
  readonly exitCode: number

  constructor(message: string, settings: { readonly exitCode?: number; readonly cause?: unknown } = {}) {
    super(message, 'cause' in settings ? { cause: settings.cause } : undefined)
    const { exitCode = 1 } = settings
    // The system keeps only the low byte, so 256 would read as success.
    this.exitCode = Number.isInteger(exitCode) && exitCode >= 0 && exitCode <= 255 ? exitCode : 1
  }
}
