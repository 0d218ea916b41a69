import type { ConsoleMessages } from '../../combinators/errors/messages/console.js'
import { CliError } from '../system/cli-error.js'
import type { Undoable } from './settings.js'

/** The changes of a console, grouped by the line that made them. */
export class UndoStack {
  /** Whether any handler has registered a change, which makes `undo` and `redo` appear. */
  inUse = false
  readonly #stacks: Record<keyof Undoable, { change: Undoable; line: object }[]> = { undo: [], redo: [] }

  constructor(readonly messages: ConsoleMessages) {}

  /** Registers a change. `line` is any object that is the same for one line's changes. */
  add(change: Undoable, line: object): void {
    this.#stacks.undo.push({ change, line })
    this.#stacks.redo.length = 0
  }

  /** Undoes or redoes one line's changes, and gives what they returned. A change that throws stays where it was. */
  async move(direction: keyof Undoable): Promise<unknown> {
    const from = this.#stacks[direction]
    const line = from.at(-1)?.line
    if (!line) throw new CliError(direction === 'undo' ? this.messages.nothingToUndo : this.messages.nothingToRedo)
    const returned: unknown[] = []
    for (let entry = from.at(-1); entry?.line === line; entry = from.at(-1)) {
      returned.push(await entry.change[direction]())
      from.pop()
      this.#stacks[direction === 'undo' ? 'redo' : 'undo'].push(entry)
    }
    return returned.length > 1 ? returned : returned[0]
  }
}
