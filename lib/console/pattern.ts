import { commandNode, UNWRAP_ARGS } from '../../combinators/command.js'
import { rejectGrammar } from '../../combinators/errors/errors.js'
import { enumerate, quote } from '../../combinators/errors/text.js'
import { asGrammar } from '../../combinators/grammar/modifiers.js'
import type { CommandNode, GrammarNode, Handler, Stage } from '../../combinators/grammar/tree.js'
import type { CommandGrammar, Completer, Parsable, PositionalGrammar } from '../../combinators/grammar/types.js'
import { object } from '../../combinators/object.js'
import { oneOfNode } from '../../combinators/one-of.js'
import { positional } from '../../combinators/positional.js'
import { choice } from '../../combinators/values/choice.js'
import { string } from '../../combinators/values/string.js'
import type { ValueType } from '../../combinators/values/value-type.js'

type Words<Text> = Text extends `${infer Word} ${infer Rest}` ? Word | Words<Rest> : Text
type NameIn<Word> = Word extends `:${infer Name}?`
  ? Name
  : Word extends `${':' | '*' | '+'}${infer Name}`
    ? Name
    : never
type TypeOf<Types, Name> = Name extends keyof Types
  ? Types[Name] extends ValueType<infer T> | { readonly type: ValueType<infer T> }
    ? T
    : string
  : string
type Shaped<Word, T> = Word extends `:${string}?` ? T | undefined : Word extends `:${string}` ? T : T[]
type Leading<Text, Found extends string = ''> = Text extends `${infer Word} ${infer Rest}`
  ? Word extends ''
    ? Leading<Rest, Found>
    : [NameIn<Word>] extends [never]
      ? Leading<Rest, Found extends '' ? Word : `${Found} ${Word}`>
      : Found
  : Text extends ''
    ? Found
    : Leading<`${Text & string} `, Found>

/** What a pattern says about one of its names. */
export interface NameSettings {
  /** `string()` unless set. */
  readonly type?: ValueType<unknown>
  /** Shown in the command's help. */
  readonly description?: string
  /** Supplies the candidates for Tab. */
  readonly complete?: Completer
  /** Keeps the value out of messages and the history. */
  readonly secret?: boolean
}

type Given = ValueType<unknown> | NameSettings

type GivenFor<Text> = { readonly [Name in NameIn<Words<Text>>]?: Given }

const SETTINGS = ['type', 'description', 'complete', 'secret']

function positionalFor(name: string, given: Given): PositionalGrammar<unknown> {
  if (typeof given !== 'object' || 'read' in given) return positional(name, given)
  const stray = Object.keys(given).find((key) => !SETTINGS.includes(key))
  if (stray) rejectGrammar(`Give ${quote(name)} a value type, or an object of ${enumerate(SETTINGS, 'and')}.`)
  const { type = string(), description, complete, secret } = given
  let grammar = positional<unknown>(name, type)
  if (description) grammar = grammar.describe(description)
  if (complete) grammar = grammar.complete(complete)
  return secret ? grammar.secret() : grammar
}

const VARIABLE = /^(?::([^?]+)(\?)?|([*+])([^?]+))$/

interface Piece {
  /** The key in `args`; none for a fixed word. */
  readonly name: string | undefined
  readonly grammar: Parsable
  /** As help shows it. */
  readonly form: string
}

function pieceOf(word: string, types: Readonly<Record<string, Given | undefined>>): Piece {
  if (!/^[:*+]/.test(word)) return { name: undefined, form: word, grammar: positional(word, choice([word])) }
  const [, single, optional, repeat, several] =
    VARIABLE.exec(word) ?? rejectGrammar(`Write ${quote(word)} as :name, :name?, *name or +name.`)
  const name = single ?? several ?? ''
  const grammar = positionalFor(name, (Object.hasOwn(types, name) && types[name]) || {})
  if (repeat === '*') return { name, grammar: grammar.many(), form: `[${name}]...` }
  if (repeat === '+') return { name, grammar: grammar.some(), form: `<${name}>...` }
  return optional ? { name, grammar: grammar.optional(), form: `[${name}]` } : { name, grammar, form: `<${name}>` }
}

/** Reads what follows the leading words into the pattern's whole result. */
function bodyOf(command: string, pieces: readonly Piece[]): GrammarNode {
  // No name has a space, so a fixed word's key clashes with none.
  const keyed = pieces.map((piece, at) => ({ ...piece, key: piece.name ?? `word ${at}` }))
  const named = keyed.filter(({ name }) => name)
  return object(Object.fromEntries(keyed.map(({ key, grammar }) => [key, grammar]))).map(
    (all) => ({ command, args: Object.fromEntries(named.map(({ key }) => [key, all[key]])) }),
    (step) =>
      Object.fromEntries(
        keyed.map(({ key, name, form }) => [key, name ? step.command === command && step.args[key] : form]),
      ),
  ).node
}

/** A leading word as a command that passes its body's result on unchanged. */
function wordNode(word: string, body: GrammarNode, form?: string): CommandNode {
  const unwrap: Stage = {
    ...UNWRAP_ARGS,
    inverse: (args) => ({ command: word, args }),
  }
  return { ...commandNode(word, body), stages: [unwrap], merge, bodyWithHandler, ...(form && { form }) }
}

/** A handler goes on what follows the leading words. There it gets the pattern's `args`, and outlasts a merge. */
function bodyWithHandler({ body, stages }: CommandNode, handler: Handler['run']): GrammarNode {
  if (stages.length > 1) rejectGrammar("A pattern's handler gets its args; write .handle() before .map() and the like.")
  if (body.kind === 'command') return { ...body, body: bodyWithHandler(body, handler) }
  const run = ({ args }: { args: never }, context: never): unknown => handler(args, context)
  return { ...body, handlers: [...(body.handlers ?? []), { run, after: body.stages.length }] }
}

const formsOf = (node: CommandNode): readonly CommandNode[] => node.forms ?? [node]
const fixedWords = (node: CommandNode): number => node.form?.match(/ [^<[]/g)?.length ?? 0

/** One command for patterns that share a first word. Their next words merge in the same way, inside `oneOfNode`. */
function merge(namesakes: readonly CommandNode[]): CommandNode {
  const [first = rejectGrammar('There are no patterns to merge.')] = namesakes
  const forms = namesakes.flatMap(formsOf)
  const shapes = forms.map(({ form }) => form)
  if (new Set(shapes).size < shapes.length)
    rejectGrammar(`Two patterns that start with '${first.name}' are the same; remove one.`)
  // A fixed word is tried before a variable that would take it.
  const bodies = namesakes
    .toSorted((one, other) => fixedWords(other) - fixedWords(one))
    .map(({ body, stages, notes }) => ({ ...body, stages: [...body.stages, ...stages.slice(1)], notes }))
  return {
    ...wordNode(first.name, oneOfNode(bodies)),
    forms,
    aliases: [...new Set(namesakes.flatMap(({ aliases }) => aliases))],
    isDefault: namesakes.some(({ isDefault }) => isDefault),
    isolated: namesakes.some(({ isolated }) => isolated),
    notes: { summary: first.notes.summary, hidden: namesakes.every(({ notes }) => notes.hidden) },
  }
}

/**
 * A command written as text, with `args` typed from it: `:name` is one word, `:name?` an optional one, `*name` zero
 * or more and `+name` one or more. Other words are fixed, and the leading ones are the result's `command`.
 * Patterns in one `oneOf` or `chain` may share their first words.
 * @example pattern('cp *files :dest', { dest: path(), files: { type: path(), description: 'What to copy' } })
 */
export function pattern<const Text extends string, Types extends GivenFor<Text> = GivenFor<Text>>(
  text: Text,
  types?: Types & NoInfer<{ readonly [Key in Exclude<keyof Types, NameIn<Words<Text>>>]: never }>,
): CommandGrammar<{
  command: Leading<Text>
  args: { [Word in Words<Text> as NameIn<Word>]: Shaped<Word, TypeOf<Types, NameIn<Word>>> }
}> {
  const words = text.split(' ').filter(Boolean)
  const firstVariable = words.findIndex((word) => /^[:*+]/.test(word))
  const leading = firstVariable < 0 ? words : words.slice(0, firstVariable)
  if (leading.length === 0) rejectGrammar(`Start the pattern ${quote(text)} with the command's name.`)
  const pieces = words.slice(leading.length).map((word) => pieceOf(word, types ?? {}))
  const names = pieces.flatMap(({ name }) => name ?? [])
  const stray =
    names.find((name, at) => names.indexOf(name) < at) ?? Object.keys(types ?? {}).find((key) => !names.includes(key))
  if (stray !== undefined) rejectGrammar(`The pattern ${quote(text)} must name ${quote(stray)} exactly once.`)
  const forms = [...leading, ...pieces.map(({ form }) => form)]
  const wrap = (body: GrammarNode, word: string, at: number): GrammarNode =>
    wordNode(word, body, forms.slice(at).join(' '))
  return asGrammar(leading.reduceRight(wrap, bodyOf(leading.join(' '), pieces)))
}
