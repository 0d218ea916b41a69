// Builds an ordinary grammar from a module's tasks.
import {
  type CommandGrammar,
  command,
  flag,
  type Grammar,
  leftovers,
  object,
  oneOf,
  option,
  positional,
  program,
  type ValueType,
} from '../../core/index.js'
import { type Doc, descriptionOf } from './docs.js'
import { AS_OPTIONS, AS_WORDS, listFrom } from './lists.js'
import type { Parameter } from './parameters.js'
import { type Field, fieldsOf } from './shape.js'
import { remembered } from './source.js'
import type { Task } from './tasks.js'
import { isList, typeOf } from './values.js'

/** A function to call: the keys that lead to it, and its arguments. */
export interface Call {
  readonly keys: readonly string[]
  readonly args: unknown[]
  /** Why the function cannot be called from a command line. */
  readonly fault?: string
}

/** `addUp` and `add_up` give `add-up`; `parseHTMLFile` gives `parse-html-file`. */
export const kebab = remembered((name: string): string => {
  const words = name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '-').split(/[-_\s]+/)
  return words.filter(Boolean).join('-').toLowerCase() || name
})

const described = <G extends Grammar<unknown>>(grammar: G, { summary }: Field): G =>
  summary ? grammar.describe(summary) : grammar

/** The words on the line, without their values. A name's own spelling is added only if typed, to keep it out of help. */
export type Typed = ReadonlySet<string>

function optionFor(field: Field, typed: Typed): Grammar<unknown> {
  const { shape, optional, fallback } = field
  const name = kebab(field.name)
  const isOwnTyped = field.name !== name && (typed.has(`--${field.name}`) || typed.has(`--no-${field.name}`))
  const names = (dashes: string): string => (isOwnTyped ? `${dashes}${name}, ${dashes}${field.name}` : dashes + name)
  let grammar: Grammar<unknown>
  if (shape.kind === 'boolean' && !shape.isDerived)
    grammar = flag(names(fallback === false || name.startsWith('no-') ? '--' : '--[no-]'))
  else if (isList(shape)) grammar = listFrom(shape, AS_OPTIONS, (type) => option(names('--'), type).some())
  else grammar = option(names('--'), typeOf(shape))
  return described(optional ? grammar.default(fallback) : grammar, field)
}

function optionsObject(parameter: Parameter, fields: readonly Field[], typed: Typed): Grammar<unknown> {
  const options = fields.map((field) => optionFor(field, typed))
  const grammar = object(Object.fromEntries(options.entries())).map((values) =>
    Object.fromEntries(fields.flatMap(({ name }, at) => (values[at] === undefined ? [] : [[name, values[at]]]))),
  )
  // Left out, the parameter takes its own default; a pattern without one needs an object to take apart.
  return parameter.optional && !parameter.isDestructured ? grammar.optional() : grammar
}

function argumentsOf(parameters: readonly Parameter[], withExtras: boolean, typed: Typed): Grammar<unknown[]> {
  const objects = parameters.filter(({ shape, isRest }) => shape.kind === 'object' && !shape.isDerived && !isRest)
  const isOptions = (parameter: Parameter): boolean =>
    objects.includes(parameter) &&
    (parameter.isDestructured || objects.length === 1 || (parameter.optional && parameter === objects.at(-1)))
  const extended = withExtras
    ? parameters.findLast(({ extraFields, isRest }) => extraFields?.length && !isRest)
    : undefined
  const lastWord = parameters.findLast((parameter) => !isOptions(parameter))
  function grammarOf(parameter: Parameter): Grammar<unknown> {
    const { shape, isRest, optional, extraFields = [] } = parameter
    if (isOptions(parameter)) return optionsObject(parameter, fieldsOf(shape), typed)
    const word = <T>(type: ValueType<T>) => described(positional(kebab(parameter.name), type), parameter)
    if (isRest) return word(typeOf(shape.kind === 'array' ? shape.item : shape)).many()
    const words: Grammar<unknown> =
      isList(shape) && parameter === lastWord
        ? listFrom(shape, AS_WORDS, (type) => word(type).some())
        : word(typeOf(shape))
    const whole = optional ? [optionFor(parameter, typed), words] : [words]
    const fields = extraFields.filter((field) => field.shape.kind !== 'alien')
    if (parameter !== extended || fields.length === 0) return optional ? oneOf(...whole) : words
    return oneOf(...whole, optionsObject(parameter, fields, typed))
  }
  return object(Object.fromEntries(parameters.map((parameter, at) => [at, grammarOf(parameter)]))).map((values) => {
    const args = parameters.flatMap((parameter, at) => {
      if (parameter.isRest) return values[at]
      return [values[at] === undefined && parameter.needsObject ? {} : values[at]]
    })
    return args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1)
  })
}

/** The grammar that `build` makes, or why it is no grammar. */
function attempt<T>(build: () => Grammar<T>): Grammar<T> | string {
  try {
    const grammar = build()
    program('trial', command('trial', grammar)).validate()
    return grammar
  } catch (cause) {
    if (Object(cause).name !== 'GrammarError') throw cause
    return String(Object(cause).message)
  }
}

/** A function whose names clash keeps its place in the list, and says what is wrong when it is called. */
function callOf(keys: readonly string[], parameters: readonly Parameter[], typed: Typed): Grammar<Call> {
  const rich = attempt(() => argumentsOf(parameters, true, typed))
  const grammar = typeof rich === 'string' ? attempt(() => argumentsOf(parameters, false, typed)) : rich
  return typeof grammar === 'string'
    ? leftovers().map((): Call => ({ keys, args: [], fault: grammar }))
    : grammar.map((args): Call => ({ keys, args }))
}

function documented(plain: CommandGrammar<Call>, { summary, details, tags }: Doc): CommandGrammar<Call> {
  const result = tags.find(({ tag }) => tag === 'returns' || tag === 'return')
  const returns = descriptionOf(result) ?? result?.type
  const more = [details, returns && `Returns: ${returns}`].filter(Boolean).join('\n\n')
  const described = summary || more ? plain.describe(summary ?? '', more || undefined) : plain
  const deprecation = tags.find(({ tag }) => tag === 'deprecated')
  return deprecation ? described.deprecated(descriptionOf(deprecation) ?? '') : described
}

/** The task's name on the line. Where `addUp` and `add_up` would share one, each keeps its own. */
function commandName(task: Task, siblings: readonly Task[]): string {
  const isShared = siblings.some((other) => other !== task && kebab(other.name) === kebab(task.name))
  return isShared ? task.name : kebab(task.name)
}

const canBeCommand = (name: string): boolean => typeof attempt(() => command(name)) !== 'string'

/** The tasks, at any depth, whose names no command can have. */
export const namelessAmong = (tasks: readonly Task[]): Task[] =>
  tasks.flatMap((task) => {
    if (!canBeCommand(commandName(task, tasks))) return [task]
    return 'tasks' in task ? namelessAmong(task.tasks) : []
  })

function commandFor(task: Task, siblings: readonly Task[], typed: Typed): CommandGrammar<Call>[] {
  const name = commandName(task, siblings)
  if (!canBeCommand(name)) return []
  const body = 'tasks' in task ? grammarFor(task.tasks, typed) : callOf(task.keys, task.parameters, typed)
  if (!body) return []
  // Beside a default command, any other word is one of its arguments.
  const isAliased =
    task.name !== name &&
    typed.has(task.name) &&
    canBeCommand(task.name) &&
    !siblings.some(({ isDefault }) => isDefault)
  const named = command(name, body).map(({ args }) => args)
  const plain = documented(isAliased ? named.alias(task.name) : named, task.doc)
  return [task.isHidden ? plain.hidden() : task.isDefault ? plain.asDefault() : plain]
}

/** One command for each task that can have a name. A default export that is a function is the default command. */
export function grammarFor(tasks: readonly Task[], typed: Typed): Grammar<Call> | undefined {
  const commands = tasks.flatMap((task) => commandFor(task, tasks, typed))
  return commands.length > 0 ? oneOf(...commands) : undefined
}
