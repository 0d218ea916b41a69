import { quote } from '../../combinators/errors/text.js'
import { CliError } from './cli-error.js'

/** The exit code that a shell would report. */
export function statusOf(code: number | null, signal: NodeJS.Signals | null): number {
  return signal ? 128 + process.getBuiltinModule('node:os').constants.signals[signal] : (code ?? 1)
}

/** The error for a program that could not be started, with the exit code that a shell would give. */
export function startFailure(executable: string, cause: unknown): CliError {
  const { code, message } = Object(cause)
  const reason = code === 'ENOENT' ? 'it was not found' : code === 'EACCES' ? 'permission was denied' : message
  return new CliError(`Cannot run ${quote(executable)}: ${reason}.`, { exitCode: code === 'ENOENT' ? 127 : 126, cause })
}
