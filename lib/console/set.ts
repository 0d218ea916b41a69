// `set` and `unset`: values for the root's options that hold for later lines.
import { commandNode } from '../../combinators/command.js'
import {
  concludeAsync,
  declaredIn,
  type Line,
  pathIn,
  rolesIn,
  type Supplied,
  type Supplier,
  scanAsync,
  thrownIn,
} from '../../combinators/engine/index.js'
import type { ConsoleMessages } from '../../combinators/errors/messages/console.js'
import { masked } from '../../combinators/errors/text.js'
import { asGrammar } from '../../combinators/grammar/modifiers.js'
import {
  absenceOf,
  type CommandNode,
  type GrammarNode,
  isSwitch,
  mainName,
  type OptionNode,
  type ProgramNode,
} from '../../combinators/grammar/tree.js'
import { objectNode } from '../../combinators/object.js'
import { oneOfNode } from '../../combinators/one-of.js'
import { positional } from '../../combinators/positional.js'
import type { ValueType } from '../../combinators/values/value-type.js'
import { quoteWord } from '../core/quote-word.js'
import type { Word } from '../core/split-line.js'
import type { Env } from '../system/io.js'
import { refusal } from './refusal.js'
import type { Undoable } from './settings.js'
import { textsIn } from './statement.js'
import { changeEntry } from './undo.js'

const undashed = (name: string): string => name.replace(/^-+/, '')

const takesWords = ({ arity }: OptionNode): boolean => arity === 'variadic' || arity === 'tuple'

/** The value that a flag or a counter has when it is given once, by this name. */
const meaningOfSwitch = ({ arity, negations }: OptionNode, name: string): string =>
  arity === 'flag' ? String(!negations.includes(name)) : '1'

const OPTIONAL = [{ kind: 'default', value: undefined }] as const

/** What a `set` line comes to: something to print, or a change. */
interface Outcome {
  readonly value?: unknown
  readonly change?: Undoable
}

/** The dotted name that a line spells with its commands. */
const nameIn = (line: Line): string => pathIn(line).slice(1).join('.')

/** The values that `set` has given the options of one program's root. */
export class OptionValues {
  readonly #texts = new Map<string, readonly string[]>()
  /** By name. Alternatives may each have an option of one name. */
  readonly #options = new Map<string, [OptionNode, ...OptionNode[]]>()

  constructor(
    readonly program: ProgramNode,
    readonly env: Env,
    readonly say: ConsoleMessages,
  ) {
    const { leaves, ordered } = declaredIn(program)
    for (const item of leaves) {
      if (item.kind !== 'option' || item.isPrefix || ordered.has(item)) continue
      const name = undashed(mainName(item))
      this.#options.set(name, [...(this.#options.get(name) ?? []), item] as [OptionNode])
    }
  }

  /** The grammar after `set` or `unset`: a command for each option, so that help, Tab and errors need nothing more. */
  grammarOf(builtin: 'set' | 'unset', group = ''): GrammarNode {
    const members = this.#membersOf(group)
    const commands = members.map(([name, [option]]) => ({
      ...commandNode(name.slice(group.length), builtin === 'set' ? this.#valueFor(option) : objectNode({})),
      notes: { summary: option.notes.summary, hidden: option.notes.hidden },
    }))
    // With a command for the `net` of `net.port`, the name can be written `net port` too.
    const parts = new Set(members.map(([name]) => name.slice(group.length).split('.')[0] ?? ''))
    const groups = [...parts]
      .filter((part) => /^[^-]/.test(part) && this.#isGroup(group + part))
      .map((part): CommandNode => {
        const hidden = this.#membersOf(`${group}${part}.`).every(([, [option]]) => option.notes.hidden) || undefined
        return { ...commandNode(part, this.grammarOf(builtin, `${group}${part}.`)), notes: { hidden } }
      })
    if (commands.length === 0) return objectNode({})
    return { ...oneOfNode([...commands, ...groups]), ...(builtin === 'set' && { stages: OPTIONAL }) }
  }

  /** The words with `set --name value`, `set name=value` and `set --flag` spelt as that grammar has them. */
  respell(words: readonly Word[]): readonly Word[] {
    let at = 1
    while (at < words.length && this.#isGroup(textsIn(words.slice(1, at + 1)).join('.'))) at++
    const [lead, [word, ...others]] = [words.slice(0, at), words.slice(at)]
    if (!word) return words
    const [typed = '', attached] = word.text.split(/=(.*)/s)
    const answers = ([, [{ names, negations }]]: [string, [OptionNode, ...OptionNode[]]]): boolean =>
      [...names, ...negations].includes(typed)
    const [name = typed, [option] = []] = [...this.#options].find(answers) ?? []
    const isBare = lead[0]?.text === 'set' && option && isSwitch(option) && others.length === 0
    const value = attached ?? (isBare ? meaningOfSwitch(option, typed) : undefined)
    if (value === undefined) return [...lead, { ...word, text: name }, ...others]
    const split = Math.min(word.end, word.start + typed.length + 1)
    const dashes = value[0] === '-' ? [{ text: '--', start: split, end: split }] : []
    return [...lead, { ...word, text: name, end: split }, ...dashes, { ...word, text: value, start: split }, ...others]
  }

  /** Offers the values to a line, which takes those that it does not give itself. */
  readonly supplier: Supplier = (entered) => {
    if (entered.path.length > 0) return
    for (const [name, texts] of this.#texts) this.#offer(entered, name, texts)
  }

  /** Carries out a `set` line. It throws a `refusal` if the option refuses the value. */
  async set(line: Line): Promise<Outcome> {
    const name = nameIn(line)
    const [option] = this.#options.get(name) ?? []
    if (!option) return { value: await this.#list(name && `${name}.`) }
    const roles = rolesIn(line)
    const texts = line.argv.filter((_, at) => roles[at]?.kind === 'word')
    if (texts.length === 0) return { value: await this.#show(name, option) }
    const alone = await scanAsync({ ...this.program, body: option }, [])
    const result = await concludeAsync(alone, { supplier: (entered) => this.#offer(entered, name, texts) })
    if (result._tag === 'Left') throw refusal({ ...result.left, path: pathIn(line) }, [], thrownIn(alone))
    return { change: changeEntry(this.#texts, name, texts) }
  }

  /** Carries out an `unset` line. */
  unset(line: Line): Outcome {
    return { change: changeEntry(this.#texts, nameIn(line), undefined) }
  }

  /** The options whose names go on from this start. */
  #membersOf(group: string): [string, [OptionNode, ...OptionNode[]]][] {
    return [...this.#options].filter(([name]) => name.startsWith(group) && /^[^-]/.test(name.slice(group.length)))
  }

  /** Whether the name is only the start of dotted ones. */
  #isGroup(name: string): boolean {
    return !this.#options.has(name) && this.#membersOf(`${name}.`).length > 0
  }

  #valueFor({ type, completer, secret, repeat, arity, types }: OptionNode): GrammarNode {
    function wordFor(name: string, each: ValueType<unknown>): GrammarNode {
      const value = positional(name, each)
      const { node } = types ? value : repeat || arity === 'variadic' ? value.many() : value.optional()
      return { ...node, ...(completer && { completer }), ...(secret && { secret }) }
    }
    const name = this.say.valuePlaceholder
    if (!types) return wordFor(name, type)
    const fields = types.map((each, at) => [`${name}${at + 1}`, asGrammar(wordFor(`${name}${at + 1}`, each))])
    return { ...objectNode(Object.fromEntries(fields)), stages: OPTIONAL }
  }

  #offer(entered: Parameters<Supplier>[0], name: string, texts: readonly string[]): void {
    const supplied = (text: string): Supplied => ({
      text,
      setting: {
        source: 'config',
        name,
        label: this.say.setByCommand,
        read: (type, messages, context) => type.read(text, messages, context),
      },
    })
    for (const option of this.#options.get(name) ?? []) {
      const words = texts.map(supplied)
      entered.offer(option, takesWords(option) ? [{ ...supplied(texts[0] ?? ''), words }] : words)
    }
  }

  #list(group: string): Promise<string[]> {
    const shown = this.#membersOf(group).filter(([, [option]]) => !option.notes.hidden)
    return Promise.all(shown.map(async ([name, [option]]) => `${name} = ${await this.#show(name, option)}`))
  }

  /** The value as it would be typed: that of `set`, or else of the environment, or else the default. */
  async #show(name: string, option: OptionNode): Promise<string> {
    const variable = option.env?.find((each) => this.env[each])
    const texts = this.#texts.get(name) ?? (variable ? [this.env[variable] ?? ''] : await defaultOf(option))
    if (texts.length === 0) return this.say.notSet
    return option.secret ? masked(' ', 0) : texts.map(quoteWord).join(' ')
  }
}

async function defaultOf(option: OptionNode): Promise<string[]> {
  const absence = absenceOf(option)
  if (!absence) return isSwitch(option) ? [option.arity === 'flag' ? 'false' : '0'] : []
  const given = absence.kind === 'default' ? absence.value : undefined
  const value: unknown = typeof given === 'function' ? await given() : given
  if (value === undefined) return []
  const values: unknown[] = option.repeat || takesWords(option) ? [value].flat() : [value]
  // After a `map` the default is no longer of the option's type.
  const stages = [...option.stages.slice(0, option.stages.indexOf(absence)), ...(option.eachOccurrence ?? [])]
  const isMapped = [...stages, ...(option.eachWord ?? [])].some(({ kind }) => kind === 'map')
  return values.map((each, at) => (isMapped ? String(each) : (option.types?.[at] ?? option.type).print(each)))
}
