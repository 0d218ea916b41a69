// The outermost console, or a nested one.
import type { ProgramNode } from '../../combinators/grammar/tree.js'
import type { Word } from '../core/split-line.js'
import type { Io } from '../system/io.js'
import { type Builtin, forConsole, isFree, withHelpAlias } from './builtins.js'
import type { Interrupts } from './interrupts.js'
import { OptionValues } from './set.js'
import type { Handler, Prompt, ReplSettings } from './settings.js'
import type { Texts } from './texts.js'
import type { UndoStack } from './undo.js'

/** What all the modes of a console have in common. */
export interface Basics {
  readonly settings: Omit<ReplSettings<unknown>, 'beforeCommand' | 'afterCommand'>
  readonly io: Io
  readonly texts: Texts
  readonly changes: UndoStack
}

/** What opens a console. Its program's root must have been loaded. */
export interface Opening {
  readonly program: ProgramNode
  readonly main: Handler<unknown>
  readonly prompt: Prompt | undefined
  readonly enteredWith?: unknown
  readonly before?: ReplSettings<unknown>['beforeCommand']
  readonly after?: ReplSettings<unknown>['afterCommand']
}

/** A program at a prompt, with what its lines leave for later ones. */
export class Mode {
  isLeft = false
  /** The lines whose tasks are paused, latest last; `undefined` until there has been one. */
  paused: Interrupts[] | undefined
  readonly values: OptionValues
  readonly #grammars = new Map<string, ProgramNode>()

  constructor(
    readonly opening: Opening,
    readonly basics: Basics,
  ) {
    this.values = new OptionValues(opening.program, basics.io.env, basics.texts.console)
  }

  /** The grammar of the next line. `undo` and `resume` join it when they first have a use. */
  get grammar(): ProgramNode {
    return this.#grammarWith(this.basics.changes.inUse, !!this.paused)
  }

  /** The grammar with every command that it may come to have. */
  get fullGrammar(): ProgramNode {
    return this.#grammarWith(true, true)
  }

  /** Whether the console answers this opt-in command. */
  offers(name: 'set' | 'shell'): boolean {
    return !!this.basics.settings[name] && isFree(this.opening.program, name)
  }

  /** A command's words as its grammar spells them. */
  respell(words: readonly Word[]): readonly Word[] {
    const first = words[0]?.text
    const isSetting =
      this.offers('set') && (first === 'set' || (first === 'unset' && isFree(this.opening.program, first)))
    return isSetting ? this.values.respell(words) : withHelpAlias(this.opening.program, words)
  }

  #grammarWith(canUndo: boolean, canResume: boolean): ProgramNode {
    const groups: [boolean, ...Builtin[]][] = [
      [this.offers('set'), 'set', 'unset'],
      [this.offers('shell'), 'shell'],
      [true, 'exit'],
      [canUndo, 'undo', 'redo'],
      [canResume, 'resume'],
    ]
    const names = groups.flatMap(([isOn, ...group]) => (isOn ? group : []))
    const key = names.join()
    const grammar =
      this.#grammars.get(key) ?? forConsole(this.opening.program, names, this.values, this.basics.texts.console)
    this.#grammars.set(key, grammar)
    return grammar
  }
}
