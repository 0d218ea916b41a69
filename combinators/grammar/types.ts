// The types that users see. Each kind of grammar offers only the modifiers that make sense on it.
import type { Either } from 'fp-ts/lib/Either.js'
import type { Completer } from './completer.js'
import type { HandlerContext, LineContext } from './contexts.js'
import type { GrammarNode } from './tree.js'

export type { Candidate, Completer, CompletionContext } from './completer.js'
export type { HandlerContext, LineContext, MainContext } from './contexts.js'

/** The result type of a grammar. */
export type Infer<G extends Parsable> = G['~result']

/** Any grammar, seen only as something that gives a `T`. */
export interface Parsable<T = unknown> {
  /** Carries the result type for the compiler; there is no such property at run time. */
  readonly '~result': T
  /** @internal */
  readonly node: GrammarNode
}

interface Kinds<T> {
  grammar: Grammar<T>
  flag: FlagGrammar<T>
  option: OptionGrammar<T>
  repeatableOption: RepeatableOptionGrammar<T>
  settledOption: SettledOptionGrammar<T>
  positional: PositionalGrammar<T>
  settledPositional: SettledPositionalGrammar<T>
  command: CommandGrammar<T>
  chain: ChainGrammar<T>
  program: Program<T>
}

/** Any grammar. `_What` is for the compiler to print when it is given something else. */
export interface Expected<_What extends string, T = unknown> extends Parsable<T> {}

/** What a combinator expects of its members. */
export type AGrammar = 'a grammar, such as flag(…), option(…) or positional(…)'

/** Any program. `_What` is for the compiler to print when it is given a mere grammar. */
export interface ExpectedProgram<_What extends string, T> extends Parsable<T> {
  validate(): unknown
}

/** What a runner expects. */
export type AProgram = 'a program: wrap the grammar in program(name, grammar)'

type Scalar = string | number | bigint | boolean | null

interface DefaultSettings {
  /** What help shows in place of the value, such as `the number of cores`. */
  readonly label?: string
}

type Kind = keyof Kinds<unknown>

/** The modifiers of every grammar. `Mapped` is its kind after `map`, `Settled` once absence is decided, and `Repeated` after `many`. */
interface Modifiers<T, Mapped extends Kind, Settled extends Kind, Repeated extends Kind = 'grammar'>
  extends Parsable<T> {
  /** Absence gives `undefined`. Wrong or half-given input is still an error. */
  optional(): Kinds<T | undefined>[Settled]
  /** Absence gives this value. A function is called for it, on each parse that needs it, and may be async; help shows `label` for it. */
  default(value: T | (() => T | PromiseLike<T>), settings?: DefaultSettings): Kinds<Exclude<T, undefined>>[Settled]
  /** Absence gives a value of another type, such as `null` or `'auto'`, which widens the result. */
  default<const Other extends Scalar>(
    value: Other | (() => Other),
    settings?: DefaultSettings,
  ): Kinds<Exclude<T, undefined> | Other>[Settled]
  /** Absence is an error. */
  required(): Kinds<Exclude<T, undefined>>[Settled]
  /**
   * Zero or more occurrences, in the order typed, or from `min` to `max` of them.
   * @example option('-i', string()).many({ min: 2, max: 3 })
   */
  many(bounds?: { readonly min?: number; readonly max?: number }): Kinds<T[]>[Repeated]
  /** One or more occurrences, in the order typed. */
  some(): Kinds<T[]>[Repeated]
  /** Transforms the result. `unparse` needs `inverse`. An exception becomes an `invalid-value` error. */
  map<U>(transform: (value: T) => U, inverse?: (value: NoInfer<U>) => T): Kinds<U>[Mapped]
  /** A `map` that may refuse: the text in a `Left` becomes an `invalid-value` error. */
  mapEither<U>(transform: (value: T) => Either<string, U>, inverse?: (value: NoInfer<U>) => T): Kinds<U>[Mapped]
  /** Makes a result that fails the guard an `invalid-value` error with this message, and narrows the type. */
  refine<Narrow extends T>(
    test: (value: T) => value is Narrow,
    message: string | ((value: T) => string),
  ): Kinds<Narrow>[Mapped]
  /** Makes a result that fails the test an `invalid-value` error with this message. An async test needs `parseAsync`. */
  refine(test: (value: T) => boolean | PromiseLike<boolean>, message: string | ((value: T) => string)): this
  /**
   * On a program, or the grammar of a command or program, gives it the function that carries it out. `run` and `repl`
   * call that with this grammar's result. It may be async, or give an `Either` or a task. It changes no result.
   * @example object({ stage }).handle(({ stage }, { resultOf }) => deploy(stage, resultOf(verbose)))
   */
  handle<Context extends HandlerContext = HandlerContext>(handler: (args: T, context: Context) => unknown): this
  /** Sets the one-line summary for help, and the longer text below it. */
  describe(summary: string, details?: string): this
  /** Lists it, or all that it holds, under this title in help. */
  group(title: string): this
  /** Leaves it, or all that it holds, out of help, suggestions and completion. It still parses. */
  hidden(): this
  /** Marks it in help, and makes `run` warn when it is used. The note says what to use instead. */
  deprecated(note: string): this
  /** Adds a whole example line to help. */
  example(line: string, note?: string): this
}

interface PromptSettings {
  /**
   * Asks only if this holds. Its `resultOf` sees earlier answers.
   * @example ({ resultOf }) => resultOf(stage) === 'live'
   */
  readonly when?: (context: LineContext) => boolean
}

interface VariadicSettings {
  /** Has a repeat add to the list, as in commander and yargs. Without it, the last occurrence counts. */
  readonly append?: boolean
}

interface FromEnvironment {
  /** Falls back to the first of these environment variables that is set, when the line gives no value. */
  env(name: string, ...more: string[]): this
  /** Has `run` and `repl` ask for the value on a terminal, when no source gives one. */
  prompt(question?: string, settings?: PromptSettings): this
}

interface Valued extends FromEnvironment {
  /** Keeps the value out of messages, help and history. */
  secret(): this
  /** Supplies the candidates for Tab completion. The function may be async. */
  complete(completer: Completer): this
}

interface Named {
  /** Makes a repeat an error. Without it, the last one counts. */
  once(): this
  /** Leaves the option out of the program's `autoShort`. */
  noShort(): this
  /** Stops the option from being recognised inside subcommands. */
  local(): this
}

interface ValuedOption extends Named, Valued {
  /** Takes the next token as its value whatever that is, as in `grep -e -v`. A short name keeps an `=`. */
  verbatim(): this
}

interface Placed extends Valued {
  /** Takes the words after `--`, and leaves the command's other positionals those before it. */
  afterDashes(): this
  /** Takes a token that looks like an option too. Inside an ordered part that has begun, it takes any, even `--`. */
  verbatim(): this
}

interface Isolable {
  /** Never borrows arguments from a later step. */
  isolated(): this
}

/** A description of a command line that gives a `T`. It is immutable: every modifier returns a new grammar. */
export interface Grammar<T> extends Modifiers<T, 'grammar', 'grammar'> {}

/** A `flag` or a `counter`. */
export interface FlagGrammar<T> extends Modifiers<T, 'flag', 'flag'>, Named, FromEnvironment {
  /** Adds names that turn a flag off, such as `'-C'` for `--no-color`. */
  negation(names: string): this
}

/** An `option`. */
export interface OptionGrammar<T> extends Modifiers<T, 'option', 'settledOption', 'settledOption'>, ValuedOption {
  /** Takes words up to the next option, `--` or command: `--suit hearts clubs`. */
  variadic(settings?: VariadicSettings): VariadicOptionGrammar<T[]>
  /**
   * Lets the value be left out, which gives `value`. A value then binds only when attached (`--color=never`),
   * or with `detached` also as the next word.
   */
  implicit<const Bare extends T | boolean | null = T>(
    value: Bare,
    settings?: { readonly detached?: boolean },
  ): ImplicitOptionGrammar<Bare extends T ? T : T | Bare>
}

/** An `option` after `.variadic()`. */
export interface VariadicOptionGrammar<T> extends RepeatableOptionGrammar<T> {
  /** Lets it have no word at all, which gives `value`, or else the empty array. */
  implicit<const Bare extends T | boolean | null = T>(
    value?: Bare,
  ): RepeatableOptionGrammar<Bare extends T | readonly unknown[] ? T : T | Bare>
}

/** An `option` after `.implicit()`. */
export interface ImplicitOptionGrammar<T> extends RepeatableOptionGrammar<T> {
  /** Takes any number of words. With none, the implicit value is the only item. */
  variadic(settings?: VariadicSettings): RepeatableOptionGrammar<T[]>
}

/** An `option` whose number of values is decided. */
export interface RepeatableOptionGrammar<T>
  extends Modifiers<T, 'repeatableOption', 'settledOption', 'settledOption'>,
    ValuedOption {}

/** An `option` whose absence or repetition is decided. */
export interface SettledOptionGrammar<T> extends Modifiers<T, 'settledOption', 'settledOption'>, ValuedOption {}

/** A `positional`. */
export interface PositionalGrammar<T>
  extends Modifiers<T, 'positional', 'settledPositional', 'settledPositional'>,
    Placed {}

/** A `rest`. */
export interface RestGrammar<T> extends SettledPositionalGrammar<T> {
  /** Begins straight after the positional before it, or the command's name, and takes even `--` and `--help`. */
  verbatim(): this
}

/** A `positional` whose absence or repetition is decided. */
export interface SettledPositionalGrammar<T> extends Modifiers<T, 'settledPositional', 'settledPositional'>, Placed {}

type Key<T> = keyof T & string

/** An `object`. Its constraints are judged on what was given, never on defaults. */
export interface ObjectGrammar<T> extends Modifiers<T, 'grammar', 'grammar'> {
  /** Stops all of its options from being recognised inside subcommands. */
  local(): this
  /** At most one of these keys may be given. */
  conflicts(first: Key<T>, second: Key<T>, ...more: Key<T>[]): this
  /** All of these keys must be given, or none. */
  together(first: Key<T>, second: Key<T>, ...more: Key<T>[]): this
  /** When the first key is given, the others must be too. */
  requires(key: Key<T>, needed: Key<T>, ...more: Key<T>[]): this
}

type ArgsOf<Step> = Step extends { readonly args: infer Args } ? Args : unknown

/** A `command`. */
export interface CommandGrammar<T> extends Modifiers<T, 'command', 'grammar'>, Isolable {
  /**
   * Gives the command the function that carries it out. `run` and `repl` call that with the command's `args`. It may be
   * async, or give an `Either` or a task. It changes no result.
   * @example command('push', { stage }).handle(({ stage }, { resultOf }) => deploy(stage, resultOf(verbose)))
   */
  handle<Context extends HandlerContext = HandlerContext>(handler: (args: ArgsOf<T>, context: Context) => unknown): this
  /** Throws, for want of a handler. This form keeps a command assignable to `Grammar<T>`. */
  handle(): never
  /** Adds other names. The result always carries the first name. */
  alias(...names: string[]): this
  /** Refuses these options of the commands around it, under all their names, and leaves them out of its help. */
  without(name: string, ...more: string[]): this
  /** Chooses this command when the line names none of its siblings. */
  asDefault(): this
  /** Replaces the usage line that help derives for this command. */
  usage(line: string): this
}

/** A `chain`. */
export interface ChainGrammar<T> extends Modifiers<T, 'chain', 'chain'>, Isolable {}

/** A grammar with a name, help and a version. */
export interface Program<T> extends Modifiers<T, 'program', 'program'> {
  /** Checks the whole tree now, rather than each command when it is first entered. Throws `GrammarError`. */
  validate(): this
  /** The same, loading every lazy command first. */
  validateAsync(): Promise<this>
}
