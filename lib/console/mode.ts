// The outermost console, or a nested one.
import { declaredIn } from '../../combinators/engine/index.js'
import type { GrammarNode, ProgramNode } from '../../combinators/grammar/tree.js'
import { objectNode } from '../../combinators/object.js'
import { rest } from '../../combinators/positional.js'
import type { Rules, Word } from '../core/split-line.js'
import type { Env, Io } from '../system/io.js'
import { type Aliases, type Definition, definitionIn } from './aliases.js'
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
  readonly dialect: Rules
  readonly texts: Texts
  readonly changes: UndoStack
}

/** What opens a console. Its program's root must have been loaded. */
export interface Opening {
  readonly program: ProgramNode
  /** Without one, the handlers of the grammar are run. */
  readonly main: Handler<unknown> | undefined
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
    readonly aliases: Aliases,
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

  /** What may fill a line besides its words. The engine takes the values of `set` for a configuration. */
  get sources(): { readonly env: Env; readonly config: boolean } {
    return { env: this.basics.io.env, config: this.offers('set') }
  }

  /** Whether the console answers this opt-in command. */
  offers(name: 'set' | 'alias' | 'shell'): boolean {
    return !!this.basics.settings[name] && isFree(this.opening.program, name)
  }

  /** The alias that the line defines, if it defines one. */
  definitionIn(line: string): Definition | undefined {
    return this.offers('alias') ? definitionIn(line, this.basics.dialect) : undefined
  }

  /** A command's words as its grammar spells them. */
  respell(typed: readonly Word[]): readonly Word[] {
    const words = this.#withAbbreviationKept(typed)
    const first = words[0]?.text
    const isSetting =
      this.offers('set') && (first === 'set' || (first === 'unset' && isFree(this.opening.program, first)))
    return isSetting ? this.values.respell(words) : withHelpAlias(this.opening.program, words)
  }

  /** A `set` brings in `undo` and `redo`. That must not make `re` ambiguous, if it has meant `review` so far. */
  #withAbbreviationKept(words: readonly Word[]): readonly Word[] {
    const [first, ...others] = words
    const { inUse, isUsedByProgram } = this.basics.changes
    if (!first || !inUse || isUsedByProgram || !/^(?:u|un|und|r|re|red)$/.test(first.text)) return words
    const before = this.#grammarWith(false, !!this.paused)
    const { commands } = declaredIn(before)
    const begun = [...commands].filter(([name, { notes }]) => name.startsWith(first.text) && !notes.hidden)
    const [only, other] = new Set(begun.map(([, { name }]) => name))
    const isKept = before.settings.abbreviate && only && !other && !commands.has(first.text)
    return isKept ? [{ ...first, text: only }, ...others] : words
  }

  #bodyOf(name: Builtin): GrammarNode {
    const say = this.basics.texts.console
    if (name === 'set' || name === 'unset') return this.values.grammarOf(name)
    if (name === 'alias' || name === 'unalias') return this.aliases.grammarOf(name, say)
    return name === 'shell' ? rest(say.shellPlaceholder).node : objectNode({})
  }

  #grammarWith(canUndo: boolean, canResume: boolean): ProgramNode {
    const groups: [boolean, ...Builtin[]][] = [
      [this.offers('set'), 'set', 'unset'],
      [this.offers('alias'), 'alias', 'unalias'],
      [this.offers('shell'), 'shell'],
      [true, 'exit'],
      [canUndo, 'undo', 'redo'],
      [canResume, 'resume'],
    ]
    const names = groups.flatMap(([isOn, ...group]) => (isOn ? group : []))
    const key = names.join()
    const grammar =
      this.#grammars.get(key) ??
      forConsole(this.opening.program, names, (name) => this.#bodyOf(name), this.basics.texts.console)
    this.#grammars.set(key, grammar)
    return grammar
  }
}
