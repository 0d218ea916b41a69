// Ctrl-R: the search through the history.
import { graphemesOf } from '../../core/width.js'
import type { Key } from './keys.js'
import type { Match, Recall } from './recall.js'

/** A search in progress. */
export class Search {
  text = ''
  /** The last entry found, which stays when the text no longer matches. */
  match: Match | undefined
  isFailing = false

  constructor(readonly recall: Recall) {}

  /** Takes a key, and tells whether it was one of the search's own. */
  press({ name, sequence }: Key): boolean {
    const { index = 0, entry } = this.match ?? {}
    if (name === 'text') this.#find(this.text + sequence, index)
    else if (name === 'C-r') this.#find(this.text, index, entry)
    else if (name === 'backspace') this.#find(graphemesOf(this.text).slice(0, -1).join(''), 0)
    else return false
    return true
  }

  #find(text: string, from: number, except?: string): void {
    const match = this.recall.search(text, from, except)
    this.text = text
    this.isFailing = !match
    this.match = match ?? this.match
  }
}
