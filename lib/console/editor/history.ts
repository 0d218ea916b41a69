// The lines that can be recalled, kept in a file if there is one.
import { loadHistory, storeEntry } from './history-file.js'

/** A console's history. After a failure it goes on without its file. */
export class History {
  /** Newest first. */
  entries: readonly string[] = []
  #file: string | undefined

  constructor(
    file: string | undefined,
    readonly size: number,
    readonly onFailure: (file: string, thrown: unknown) => void,
  ) {
    this.#file = file
    try {
      if (file) this.entries = loadHistory(file, size).reverse()
    } catch (thrown) {
      this.#giveUp(thrown)
    }
  }

  /** Adds an entry, unless it repeats the last. */
  async add(entry: string): Promise<void> {
    if (entry === this.entries[0]) return
    this.entries = [entry, ...this.entries].slice(0, Math.max(0, this.size))
    if (this.#file) await storeEntry(this.#file, this.size, entry).catch((thrown) => this.#giveUp(thrown))
  }

  #giveUp(thrown: unknown): void {
    this.onFailure(this.#file ?? '', thrown)
    this.#file = undefined
  }
}
