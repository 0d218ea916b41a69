// What `parseOrExit` prints. The process ends at once, so nothing may be left waiting in a stream.
import type { Line } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { Output } from '../system/io.js'
import { helpFor } from './help-text.doors.js'
import type { Answering } from './help-text.js'
import { warn } from './report.js'
import { complaintFor, usageCodeOf } from './usage-text.js'

const PAUSE_MS = 5

/** Writes the whole text before it returns, waiting for a slow reader. It gives up when the reader has gone. */
function writeAll(descriptor: number, text: string): void {
  const { writeSync } = process.getBuiltinModule('node:fs')
  for (let rest = Buffer.from(text); rest.length > 0; ) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest))
    } catch (thrown) {
      const { code } = Object(thrown)
      if (code === 'EPIPE' || code === 'EOF') return
      if (code !== 'EAGAIN') throw thrown
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS)
    }
  }
}

/** Node queues what a pipe cannot take yet, and `process.exit` drops the queue. This form of the stream has none. */
function unqueued(stream: Output): Output {
  const { fd } = Object(stream)
  return typeof fd === 'number' && !stream.isTTY ? { write: (text) => writeAll(fd, text) } : stream
}

/** Prints the help, the version or the mistake that the error stands for, and ends the process. */
export function exitFor(call: Answering, error: ParseError, line: Line): never {
  const { node, settings } = call
  const [stdout, stderr] = [unqueued(call.io.stdout), unqueued(call.io.stderr)]
  if (error.kind === 'help' || error.kind === 'version') {
    stdout.write(error.kind === 'help' ? helpFor(call, error.path, stdout) : `${node.settings.version}\n`)
    return process.exit(0)
  }
  if (!settings.onUsageError) stderr.write(complaintFor(call, error, line.argv, line))
  return process.exit(usageCodeOf(settings, settings.onUsageError?.(error), line))
}

/** Prints warnings on standard error. */
export function warnOfAll({ node, io }: Answering, warnings: readonly string[]): void {
  for (const warning of warnings) warn(warning, io, node.settings.messages)
}
