// Attaches an invocation's standard streams to ours or to files.

import type { ChildProcess } from 'node:child_process'
import { closeSync, constants, fstatSync, ftruncateSync, openSync } from 'node:fs'
import { dirname } from 'node:path'
import { messagesOf } from '../../../combinators/errors/messages/catalogue.js'
import { sourceMessages } from '../../../combinators/errors/messages/sources.js'
import { endSentence } from '../../../combinators/errors/text.js'
import { CliError } from '../../system/cli-error.js'
import type { Exit, Streams } from '../../system/exit-status.js'
import { type Relay, startRelay } from '../../system/relay.js'
import { raise } from '../../system/signals.js'
import { type Launch, quotePath, textsOf } from '../../system/start-failure.js'
import { causeOf } from '../../system/text-file.js'
import type { Destination, InvokeSettings } from './settings.js'

const { O_APPEND, O_CREAT, O_RDONLY, O_WRONLY } = constants

function isSameFile(one: number, other: number): boolean {
  const [first, second] = [fstatSync(one, { bigint: true }), fstatSync(other, { bigint: true })]
  return first.isFile() && first.dev === second.dev && first.ino === second.ino
}

/** The streams of one child. */
export interface Attachment {
  readonly streams: Streams
  /** Names the child, which has its own copies of the files by now. */
  started(child: ChildProcess): void
  /** Called last, with how the child ended, if it did. */
  release(exit: Exit | undefined): Promise<void>
}

/** As in a shell: if the child survived Ctrl-C, so do we. A signal that ended it, or asked us to end, now ends us. */
async function giveSignalsBack(relay: Relay, exit: Exit | undefined): Promise<void> {
  const signal = await relay.stop()
  if (!signal || process.listenerCount(signal) > 0) return
  if (signal === exit?.signal || signal === 'SIGTERM' || signal === 'SIGHUP') raise(signal)
}

/** Opens the files that the settings name, and adds each to `opened`. */
function openStreams(launch: Launch, settings: InvokeSettings, opened: number[]): Streams {
  const { input, stdio = 'pipe', stdout = stdio, stderr = stdio } = settings
  const stdin = settings.stdin ?? (input === undefined ? stdio : 'pipe')
  const messages = textsOf(launch)
  const program = quotePath(launch.file)
  const toEmpty: number[] = []

  function open(file: string, flags: number): number {
    try {
      const descriptor = openSync(file, flags)
      opened.push(descriptor)
      return descriptor
    } catch (cause) {
      const lacksFolder = flags !== O_RDONLY && Object(cause).code === 'ENOENT'
      const message = lacksFolder
        ? messages.missingFolder(program, quotePath(dirname(file)))
        : messages.cannotOpen(
            program,
            quotePath(file),
            endSentence(causeOf(cause, messagesOf(sourceMessages, launch.messages?.sources))),
          )
      throw new CliError(message, { cause })
    }
  }

  function openOutput(destination: Destination, source: Streams[number]): Streams[number] {
    if (typeof destination === 'string') return destination
    const { file, append } = destination
    const descriptor = open(file, O_WRONLY | O_CREAT | (append ? O_APPEND : 0))
    const same = opened.find((other) => isSameFile(other, descriptor))
    if (same === source) throw new CliError(messages.inputIsOutput(program, quotePath(file)))
    if (same === descriptor && !append) toEmpty.push(descriptor)
    // Two descriptors of one file would write over each other.
    return same ?? descriptor
  }

  const source: Streams[number] = typeof stdin === 'string' ? stdin : open(stdin.file, O_RDONLY)
  const streams: Streams = [source, openOutput(stdout, source), openOutput(stderr, source)]
  // Only now, so that a fault of one file does not cost another its content.
  for (const descriptor of toEmpty) ftruncateSync(descriptor)
  return streams
}

/** Prepares the streams that the settings ask for. Throws a `CliError` for a file at fault. */
export function attach(launch: Launch, settings: InvokeSettings): Attachment {
  const opened: number[] = []
  function closeFiles(): void {
    for (const descriptor of opened.splice(0)) closeSync(descriptor)
  }
  try {
    const streams = openStreams(launch, settings, opened)
    // A program that reads the keyboard decides what Ctrl-C means.
    const relay = streams[0] === 'inherit' ? startRelay() : undefined
    return {
      streams,
      started(child) {
        closeFiles()
        relay?.passTo(child)
      },
      async release(exit) {
        closeFiles()
        if (relay) await giveSignalsBack(relay, exit)
      },
    }
  } catch (thrown) {
    closeFiles()
    throw thrown
  }
}
