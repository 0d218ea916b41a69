import type { ConsoleMessages } from '../../combinators/errors/messages/console.js'
import { CliError } from '../system/cli-error.js'
import { valueFrom } from '../system/outcome.js'
import type { Undoable } from './settings.js'

/** The line that makes a change. */
interface Maker {
  readonly isUndoable: boolean
  readonly interrupts: object
}

interface Entry {
  readonly change: Undoable
  /** Any object that is the same for one line's changes. */
  readonly line: object
  /** What the change is made to, if that may be gone before the console ends. */
  readonly subject: object | undefined
}

/** Sets an entry of the map, or deletes it, and gives the way to take that back. */
export function changeEntry<T>(map: Map<string, T>, key: string, value: T | undefined): Undoable {
  const put = (each: T | undefined) => (): void => void (each === undefined ? map.delete(key) : map.set(key, each))
  const change = { undo: put(map.get(key)), redo: put(value) }
  change.redo()
  return change
}

/** The changes of a console, grouped by the line that made them. */
export class UndoStack {
  /** Whether a handler of the program has registered a change, even in the start-up file. */
  isUsedByProgram = false
  #hasHadChanges = false
  readonly #stacks: Record<keyof Undoable, Entry[]> = { undo: [], redo: [] }

  constructor(readonly messages: ConsoleMessages) {}

  /** Whether `undo` and `redo` are commands yet. */
  get inUse(): boolean {
    return this.isUsedByProgram || this.#hasHadChanges
  }

  /** Registers a change that this line has made. Those of the start-up file are not kept. */
  register(change: Undoable, { isUndoable, interrupts }: Maker, subject?: object): void {
    if (!isUndoable) return
    this.#hasHadChanges = true
    this.#stacks.undo.push({ change, line: interrupts, subject })
    this.#stacks.redo.length = 0
  }

  /** Drops the changes to something that is gone, since undoing them would seem to do nothing. */
  forget(subject: object): void {
    for (const direction of ['undo', 'redo'] as const) {
      this.#stacks[direction] = this.#stacks[direction].filter((entry) => entry.subject !== subject)
    }
  }

  /** Undoes or redoes one line's changes, and gives what they returned. A change that throws stays where it was. */
  async move(direction: keyof Undoable): Promise<unknown> {
    const from = this.#stacks[direction]
    const line = from.at(-1)?.line
    if (!line) throw new CliError(direction === 'undo' ? this.messages.nothingToUndo : this.messages.nothingToRedo)
    const returned: unknown[] = []
    for (let entry = from.at(-1); entry?.line === line; entry = from.at(-1)) {
      returned.push(await valueFrom(entry.change[direction]()))
      from.pop()
      this.#stacks[direction === 'undo' ? 'redo' : 'undo'].push(entry)
    }
    return returned.length > 1 ? returned : returned[0]
  }
}
