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
} from '../../core/index.js'
import { type Doc, descriptionOf } from './docs.js'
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

// Lists may be given in several parts, which are joined.
const flatten = (parts: unknown[]): unknown => parts.flat()
const unflatten = (whole: unknown): unknown[] => [whole]

function optionFor(field: Field): Grammar<unknown> {
  const { shape, optional, fallback } = field
  const name = kebab(field.name)
  if (shape.kind === 'boolean' && !shape.isDerived) {
    const grammar: Grammar<unknown> = flag(
      fallback === false || name.startsWith('no-') ? `--${name}` : `--[no-]${name}`,
    )
    return described(optional ? grammar.default(fallback) : grammar, field)
  }
  const one = option(`--${name}`, typeOf(shape))
  const grammar: Grammar<unknown> = isList(shape) ? one.some().map(flatten, unflatten) : one
  return described(optional ? grammar.default(fallback) : grammar, field)
}

function optionsObject(parameter: Parameter, fields: readonly Field[]): Grammar<unknown> {
  const options = fields.map(optionFor)
  const grammar = object(Object.fromEntries(options.entries())).map((values) =>
    Object.fromEntries(fields.flatMap(({ name }, at) => (values[at] === undefined ? [] : [[name, values[at]]]))),
  )
  // Left out, the parameter takes its own default; a pattern without one needs an object to take apart.
  return parameter.optional && !parameter.isDestructured ? grammar.optional() : grammar
}

function argumentsOf(parameters: readonly Parameter[], withExtras: boolean): Grammar<unknown[]> {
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
    if (isOptions(parameter)) return optionsObject(parameter, fieldsOf(shape))
    const word = described(
      positional(kebab(parameter.name), typeOf(isRest && shape.kind === 'array' ? shape.item : shape)),
      parameter,
    )
    if (isRest) return word.many()
    const words: Grammar<unknown> = isList(shape) && parameter === lastWord ? word.some().map(flatten) : word
    const whole = optional ? [optionFor(parameter), words] : [words]
    const fields = extraFields.filter((field) => field.shape.kind !== 'alien')
    if (parameter !== extended || fields.length === 0) return optional ? oneOf(...whole) : words
    return oneOf(...whole, optionsObject(parameter, fields))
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
function callOf(keys: readonly string[], parameters: readonly Parameter[]): Grammar<Call> {
  const rich = attempt(() => argumentsOf(parameters, true))
  const grammar = typeof rich === 'string' ? attempt(() => argumentsOf(parameters, false)) : rich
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
export function commandName(task: Task, siblings: readonly Task[]): string {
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

function commandFor(task: Task, siblings: readonly Task[]): CommandGrammar<Call>[] {
  const name = commandName(task, siblings)
  if (!canBeCommand(name)) return []
  const body = 'tasks' in task ? grammarFor(task.tasks) : callOf(task.keys, task.parameters)
  if (!body) return []
  const plain = documented(
    command(name, body).map(({ args }) => args),
    task.doc,
  )
  return [task.isHidden ? plain.hidden() : task.isDefault ? plain.asDefault() : plain]
}

/** One command for each task that can have a name. A default export that is a function is the default command. */
export function grammarFor(tasks: readonly Task[]): Grammar<Call> | undefined {
  const commands = tasks.flatMap((task) => commandFor(task, tasks))
  return commands.length > 0 ? oneOf(...commands) : undefined
}
