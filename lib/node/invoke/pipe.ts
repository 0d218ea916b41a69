// Pipes one invocation into another.
import type { Readable, Writable } from 'node:stream'
import type { InvokeSettings } from './settings.js'

/**
 * An invocation, and its result, keep under this key a function that writes their output to a stream and ends it.
 * Every copy of argweave in a program gets the same key, so their invocations can be piped into each other.
 */
const WRITE_OUTPUT = Symbol.for('argweave.writeOutput')

/** Collects a stream's bytes, until they are wanted elsewhere. */
export interface Collector {
  /** Names the stream; none if the output is attached elsewhere. */
  readFrom(stream: Readable | null): void
  text(): string
  /** Marks an invocation or its result as the holder of these bytes. */
  offerOn<Holder extends object>(holder: Holder): Holder
}

/** A collector that has no stream yet. */
export function newCollector(): Collector {
  const chunks: Buffer[] = []
  const collect = (chunk: Buffer): number => chunks.push(chunk)
  let source: Readable | null | undefined
  const waiting: Writable[] = []

  function writeTo(reader: Writable): void {
    if (source === undefined) waiting.push(reader)
    else if (!source?.readable) reader.end(Buffer.concat(chunks))
    else {
      const writer = source.off('data', collect)
      for (const chunk of chunks.splice(0)) reader.write(chunk)
      writer.pipe(reader)
      // As in a shell, a writer learns that its reader has gone.
      const abandon = (): unknown => writer.listenerCount('data') === 0 && writer.destroy()
      if (reader.destroyed) writer.unpipe(reader).destroy()
      else reader.on('close', abandon)
    }
  }

  return {
    readFrom(stream) {
      source = stream?.on('data', collect) ?? null
      for (const reader of waiting.splice(0)) writeTo(reader)
    },
    text: () => Buffer.concat(chunks).toString(),
    offerOn: (holder) => Object.defineProperty(holder, WRITE_OUTPUT, { value: writeTo }),
  }
}

function handOver(input: unknown, stdin: Writable): boolean {
  const writeOutput: ((reader: Writable) => void) | undefined = Object(input)[WRITE_OUTPUT]
  writeOutput?.(stdin)
  return writeOutput !== undefined
}

/** Writes the input to a child. Rejects if the input is an invocation that does. */
export async function feed(stdin: Writable | null, input: InvokeSettings['input']): Promise<void> {
  if (!stdin) return
  // A program need not read all of its input.
  stdin.on('error', () => {})
  const isPiped = handOver(input, stdin)
  const given = await input
  if (isPiped || handOver(given, stdin)) return
  stdin.end(typeof given === 'object' && 'stdout' in given ? given.stdout : given)
}
