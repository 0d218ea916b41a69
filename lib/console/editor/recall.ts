// Finds earlier lines: step by step with Up and Down, or by their text with Ctrl-R.
import type { Draft } from './draft.js'

/** An entry that holds the text searched for. */
export interface Match {
  readonly index: number
  readonly entry: string
  /** Where the text starts in the entry. */
  readonly at: number
}

/** The history, as one line's editing moves through it. */
export class Recall {
  #index = -1
  /** What was typed before the first step. Only entries that start with it are recalled. */
  #typed = ''
  /** The text that the last step gave. */
  #shown: string | undefined

  /** @param entries Newest first. */
  constructor(readonly entries: readonly string[]) {}

  /** Puts the next older (1) or newer (-1) entry in the draft. Past the newest is what had been typed. */
  step(draft: Draft, direction: 1 | -1): void {
    if (draft.text !== this.#shown) [this.#index, this.#typed] = [-1, draft.text]
    const fits = (entry = ''): boolean => entry.startsWith(this.#typed) && entry !== draft.text
    let index = this.#index + direction
    while (index >= 0 && index < this.entries.length && !fits(this.entries[index])) index += direction
    if (index >= this.entries.length) return
    this.#index = Math.max(-1, index)
    this.#shown = this.entries[index] ?? this.#typed
    draft.set(this.#shown)
  }

  /** The newest entry from `from` on that holds the text, other than `except`. Lower case matches either case. */
  search(text: string, from: number, except?: string): Match | undefined {
    const pattern = new RegExp(text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), text === text.toLowerCase() ? 'i' : '')
    const index = this.entries.findIndex((entry, at) => at >= from && entry !== except && pattern.test(entry))
    const entry = this.entries[index]
    return entry === undefined ? undefined : { index, entry, at: entry.search(pattern) }
  }

  /** Puts a match in the draft, so that Up and Down go on from there. */
  accept(draft: Draft, { index, entry }: Match): void {
    ;[this.#index, this.#typed, this.#shown] = [index, '', entry]
    draft.set(entry)
  }
}
