// A question whose answer is typed. Candidates are only offered: Enter takes one just if it was chosen with the arrows.
import type { Field, Verdict } from './question.js'
import type { Row } from './screen.js'

/** How a typed answer is treated. */
export interface TextSettings {
  readonly isSecret?: boolean
  /** Says why an answer is refused, which keeps the question open. */
  readonly check?: (typed: string) => string | undefined
  /** The answers that continue the typed text. It never rejects. */
  readonly candidates?: ((typed: string) => Promise<readonly Row[]>) | undefined
}

function sharedStart([first = '', ...others]: readonly string[]): string {
  const characters = [...first]
  while (!others.every((other) => other.startsWith(characters.join('')))) characters.pop()
  return characters.join('')
}

/** A line of text, with the candidates for it below. */
export class Text implements Field<string> {
  readonly isSecret: boolean
  rows: readonly Row[] = []
  focus = -1
  readonly keys = new Map([
    ['up', () => this.#move(-1)],
    ['down', () => this.#move(1)],
    ['tab', (typed: string) => this.#complete(typed)],
  ])
  readonly #settings: TextSettings
  #latest: Promise<void> | undefined

  constructor(settings: TextSettings) {
    this.#settings = settings
    this.isSecret = !!settings.isSecret
  }

  follow(typed: string): Promise<void> | undefined {
    this.rows = this.rows.filter(({ label }) => label.startsWith(typed))
    this.focus = -1
    const lookUp: Promise<void> | undefined = this.#settings.candidates?.(typed).then((rows) => {
      // A slow look-up for an earlier text may end after a later one.
      if (this.#latest === lookUp) this.rows = rows
    })
    this.#latest = lookUp
    return lookUp
  }

  submit(typed: string): Verdict<string> {
    const answer = this.rows[this.focus]?.label ?? typed
    const warning = this.#settings.check?.(answer)
    return warning ? { warning } : { answer, shown: answer }
  }

  /** Steps through the candidates, and from the last one back to the typed text. */
  async #move(step: number): Promise<undefined> {
    await this.#latest
    const places = this.rows.length + 1
    this.focus = ((this.focus + 1 + step + places) % places) - 1
  }

  /** The candidate in focus, or else as much as all the candidates share. If that adds nothing, moves to the first. */
  async #complete(typed: string): Promise<string | undefined> {
    await this.#latest
    const text = this.rows[this.focus]?.label ?? sharedStart(this.rows.map(({ label }) => label))
    return text.length > typed.length ? text : this.#move(1)
  }
}
