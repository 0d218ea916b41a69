// Who has the terminal: the editor while a line is typed, and the command from then until the next prompt.
import { setImmediate as nextTurn } from 'node:timers/promises'
import { type Key, KeyDecoder } from './keys.js'

/** A terminal's input, such as `process.stdin`. */
export type KeyStream = NodeJS.ReadableStream &
  Partial<Pick<NodeJS.ReadStream, 'isRaw' | 'setRawMode' | 'readableFlowing' | 'ref'>>

/** What the keyboard tells its console. */
export interface KeyboardEvents {
  /** Ctrl-C, while a command has the terminal. The terminal shows the key itself when it sends a signal. */
  interrupt(isEchoed: boolean): void
  /** A command's own reader got Ctrl-C or Ctrl-D. Node's readline then closes, and never answers its question. */
  readerCancelled(): void
}

type Listener = (...args: unknown[]) => void

/** The stream as others left it. */
interface Found {
  readonly readers: readonly Listener[]
  readonly wasRaw: boolean
  readonly wasFlowing: boolean
}

// The keys that the terminal's driver knows too.
const [CTRL_C, CTRL_D] = ['\u0003', '\u0004']

const NPM_RELAY_MS = 100

const endsLine = ({ name }: Key): boolean => name === 'enter'

/** Reads keys between `take` and `giveBack`. At other times the terminal is as any program would find it. */
export class Keyboard {
  /** Keys that have been read, and not yet used. */
  #keys: Key[] = []
  #found: Found | undefined
  #wake: (() => void) | undefined
  #hasEnded = false
  #isFirstChunk = false
  #lastSignalAt = Number.NEGATIVE_INFINITY
  readonly #on = {
    data: this.#onData.bind(this),
    end: this.#onEnd.bind(this),
    resume: this.#onResume.bind(this),
    pause: this.#onPause.bind(this),
    overheard: this.#overhear.bind(this),
    signal: this.#onSignal.bind(this),
  }
  readonly #decoder = new KeyDecoder((key) => this.#add(key))
  /** Only the process's own terminal turns Ctrl-C into a signal. Any other stream has to be watched for the key. */
  readonly #sendsSignals: boolean

  constructor(
    readonly stream: KeyStream,
    readonly events: KeyboardEvents,
  ) {
    this.#sendsSignals = stream === process.stdin || 'fd' in stream || '_handle' in stream
    stream.on('end', this.#on.end).on('error', this.#on.end)
    if (this.#sendsSignals) process.on('SIGINT', this.#on.signal)
  }

  /** Whether another key is there already, as in a paste. */
  get hasMore(): boolean {
    return this.#keys.length > 0
  }

  /** Whether the last key may be pasted text. Where the terminal does not mark a paste, more keys behind it say so. */
  get mayBePasting(): boolean {
    return this.hasMore && !this.#decoder.marksPastes
  }

  /** Whether a whole line has been read already, which a child of the last command therefore could not get. */
  get withholdsLine(): boolean {
    return this.#sendsSignals && this.#keys.some(endsLine)
  }

  /** The next key, or `undefined` at the end of the input. */
  async next(): Promise<Key | undefined> {
    while (!this.hasMore && !this.#hasEnded) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve
      })
    }
    return this.#keys.shift()
  }

  /** Takes the terminal for editing. A reader that the program left open hears nothing until `giveBack`. */
  take(): void {
    const { stream } = this
    this.#stopWatching()
    const readers = stream.listeners('data') as Listener[]
    this.#found = { readers, wasRaw: !!stream.isRaw, wasFlowing: !!stream.readableFlowing && this.#sendsSignals }
    this.#isFirstChunk = true
    for (const reader of readers) stream.off('data', reader)
    if (!this.#hasEnded) stream.setRawMode?.(true)
    stream.on('data', this.#on.data).resume()
    stream.ref?.()
  }

  /** Leaves the terminal to a command. Resolves when this process has stopped reading it. */
  async giveBack(): Promise<void> {
    const { stream } = this
    if (!this.#release()) {
      await nextTurn()
      // After `pause`, a new `data` listener would not start the stream, as it does in any other program.
      if (stream.readableFlowing === false) Reflect.set(stream, 'readableFlowing', null)
    }
    if (this.#hasEnded) return
    stream.on('resume', this.#on.resume).on('pause', this.#on.pause)
    if (!this.#sendsSignals) stream.resume()
    this.#obeyTypedInterrupt()
  }

  /** Lets the shell stop this job, and goes on after `fg`. */
  suspend(): void {
    if (!this.#sendsSignals || process.platform === 'win32') return
    this.stream.setRawMode?.(false)
    process.kill(0, 'SIGTSTP')
    this.stream.setRawMode?.(true)
  }

  /** Releases the terminal for good. */
  close(): void {
    this.#release()
    this.#stopWatching()
    if (!this.#sendsSignals) this.stream.pause()
    this.stream.off('end', this.#on.end).off('error', this.#on.end)
    process.off('SIGINT', this.#on.signal)
    this.#onEnd()
    this.#keys = []
  }

  /** Puts the stream back as it was found, and tells whether someone else is reading it. */
  #release(): boolean {
    const { stream } = this
    const found = this.#found
    if (!found) return false
    this.#found = undefined
    stream.off('data', this.#on.data)
    const isRead = found.wasFlowing && found.readers.length > 0
    if (!isRead) stream.pause()
    if (!this.#hasEnded) stream.setRawMode?.(found.wasRaw)
    for (const reader of found.readers) stream.on('data', reader)
    return isRead
  }

  #stopWatching(): void {
    this.stream.off('resume', this.#on.resume).off('pause', this.#on.pause).off('data', this.#on.overheard)
  }

  #add(key: Key): void {
    const isRestOfCrLf = key.sequence === '\n' && this.#keys.at(-1)?.sequence === '\r'
    // Linux hands over a Ctrl-D that was typed ahead as a null character.
    if (key.sequence === '\0' && this.#isFirstChunk) this.#keys.push({ sequence: CTRL_D, name: 'C-d' })
    else if (!isRestOfCrLf) this.#keys.push(key)
    this.#wake?.()
  }

  /** A Ctrl-C that came with the line is for its command, and drops what was typed before it. */
  #obeyTypedInterrupt(): void {
    const at = this.#keys.findIndex(({ sequence }) => sequence === CTRL_C)
    if (at < 0) return
    this.#keys.splice(0, at + 1)
    setImmediate(() => {
      if (this.#found) return
      this.events.interrupt(false)
      this.#obeyTypedInterrupt()
    })
  }

  /** Gives a command's reader the lines that came in with the command, one at a time for as long as it reads. */
  #feedReader(): void {
    const { stream } = this
    const hasReader = this.#sendsSignals || stream.listenerCount('keypress') > 0
    if (this.#found || !this.hasMore || !stream.readableFlowing || !hasReader) return
    const line = this.#keys.splice(0, this.#keys.findIndex(endsLine) + 1 || this.#keys.length)
    const enter = stream.isRaw ? '\r' : '\n'
    stream.unshift(line.map((key) => (endsLine(key) ? enter : key.sequence)).join(''))
    setImmediate(() => this.#feedReader())
  }

  #onData(chunk: string | Buffer): void {
    this.#decoder.write(chunk)
    this.#isFirstChunk = false
  }

  #onEnd(): void {
    this.#decoder.flush()
    this.#hasEnded = true
    this.#wake?.()
  }

  #onResume(): void {
    if (!this.stream.readableFlowing) return
    this.stream.off('data', this.#on.overheard).prependListener('data', this.#on.overheard)
    this.#feedReader()
  }

  #onPause(): void {
    if (this.#sendsSignals) this.stream.off('data', this.#on.overheard)
    else setImmediate(() => this.#hasEnded || this.stream.resume())
  }

  /** Watches what a command reads: in raw mode, Ctrl-C is a key and not a signal. */
  #overhear(chunk: string | Buffer): void {
    const others = this.stream.listenerCount(this.#sendsSignals ? 'data' : 'keypress') - Number(this.#sendsSignals)
    if (others === 0) {
      this.#decoder.write(chunk)
      this.#obeyTypedInterrupt()
    } else if (String(chunk).includes(CTRL_C) || String(chunk).includes(CTRL_D)) this.events.readerCancelled()
  }

  #onSignal(): void {
    // `npm start` passes on the signal that the terminal has already sent to both of us.
    const isRelayed = process.env.npm_lifecycle_event && performance.now() - this.#lastSignalAt < NPM_RELAY_MS
    if (isRelayed) return
    this.#lastSignalAt = performance.now()
    if (this.#found) this.#add({ sequence: CTRL_C, name: 'C-c' })
    else this.events.interrupt(true)
  }
}
