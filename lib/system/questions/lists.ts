// Questions whose answers come from a list. Typing narrows the list.
import type { RunMessages } from '../../../combinators/errors/messages/run.js'
import type { Field, Verdict } from './question.js'
import type { Row } from './screen.js'

/** An entry of a list. One without a value stands for giving no answer. */
export interface Entry extends Row {
  readonly value?: string
}

const folded = (text: string): string => text.normalize().toLowerCase()

/** The entries that hold the text: the one that it spells first, then those that start with it, then the others. */
function narrowed(entries: readonly Entry[], typed: string): readonly Entry[] {
  const text = folded(typed.trim())
  if (text === '') return entries
  const matches = entries.filter(({ value = '' }) => folded(value).includes(text))
  const rankOf = ({ value = '' }: Entry): number =>
    [value === typed.trim(), folded(value) === text, folded(value).startsWith(text), true].indexOf(true)
  return matches.sort((one, other) => rankOf(one) - rankOf(other))
}

/** What both kinds of list share: the entries that are left, and a focus that the arrows move. */
abstract class List {
  focus = 0
  readonly keys = new Map<string, () => string | undefined>([
    ['up', () => this.#move(-1)],
    ['down', () => this.#move(1)],
    ['tab', () => this.#move(1)],
  ])
  protected matches: readonly Entry[] = []

  /** `home` is the value that has the focus while nothing is typed. */
  constructor(
    protected readonly entries: readonly Entry[],
    protected home: string | undefined,
    protected readonly messages: RunMessages,
  ) {}

  get warning(): string | undefined {
    return this.matches.length === 0 ? this.messages.nothingMatches : undefined
  }

  follow(typed: string): undefined {
    this.matches = narrowed(this.entries, typed)
    this.focus = typed.trim()
      ? 0
      : Math.max(
          0,
          this.matches.findIndex(({ value }) => value === this.home),
        )
  }

  #move(step: number): undefined {
    this.focus = (this.focus + step + this.matches.length) % this.matches.length || 0
  }
}

/** A list from which Enter takes one entry. */
export class PickOne extends List implements Field<string | undefined> {
  get rows(): readonly Row[] {
    return this.matches
  }

  submit(): Verdict<string | undefined> {
    const entry = this.matches[this.focus]
    return entry ? { answer: entry.value, shown: entry.label } : { warning: this.messages.nothingMatches }
  }
}

/** A list with check boxes. */
export class PickSeveral extends List implements Field<string[]> {
  readonly #checked: Set<string | undefined>
  readonly #mayBeEmpty: boolean
  #isPreset = true

  constructor(entries: readonly Entry[], preset: readonly string[], mayBeEmpty: boolean, messages: RunMessages) {
    super(entries, undefined, messages)
    this.#checked = new Set(preset)
    this.#mayBeEmpty = mayBeEmpty
    this.keys.set('space', () => this.#toggle())
  }

  get rows(): readonly Row[] {
    return this.matches.map((entry) => ({ ...entry, isChecked: this.#checked.has(entry.value) }))
  }

  /** An entry that was typed counts as picked. As on a command line, it replaces a default that nobody has touched. */
  submit(typed: string): Verdict<string[]> {
    if (typed.trim()) {
      const entry = this.matches[this.focus]
      if (!entry) return { warning: this.messages.nothingMatches }
      if (this.#isPreset) this.#checked.clear()
      this.#checked.add(entry.value)
    }
    const picked = this.entries.filter(({ value }) => this.#checked.has(value))
    if (picked.length === 0 && !this.#mayBeEmpty) return { warning: this.messages.answerNeeded }
    const shown = picked.map(({ label }) => label).join(', ') || this.messages.nonePicked
    return { answer: picked.flatMap(({ value }) => value ?? []), shown }
  }

  /** Flips the box in focus, and brings the whole list back. */
  #toggle(): string | undefined {
    const entry = this.matches[this.focus]
    if (!entry) return undefined
    if (!this.#checked.delete(entry.value)) this.#checked.add(entry.value)
    this.#isPreset = false
    this.home = entry.value
    return ''
  }
}
