// Builds an ordinary grammar from a module's tasks.
import { right } from 'fp-ts/lib/Either.js'
import {
  boolean,
  type CommandGrammar,
  choice,
  command,
  custom,
  flag,
  type Grammar,
  json,
  list,
  number,
  object,
  oneOf,
  option,
  positional,
  string,
  type ValueType,
} from '../../core/index.js'
import type { Parameter } from './parameters.js'
import type { Field, Shape } from './shapes.js'
import type { Task } from './tasks.js'

/** A function to call: the keys that lead to it, and its arguments. */
export interface Call {
  readonly keys: readonly string[]
  readonly args: unknown[]
}

/** `addUp` and `add_up` give `add-up`; `parseHTMLFile` gives `parse-html-file`. */
function kebab(name: string): string {
  const words = name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '-').split(/[-_\s]+/)
  return words.filter(Boolean).join('-').toLowerCase() || name
}

const jsonOrText = custom('json or text', (text) => {
  try {
    JSON.parse(text)
  } catch {
    return right<string, unknown>(text)
  }
  return json().read(text)
})

const isList = (shape: Shape): shape is Shape & { kind: 'array' } =>
  shape.kind === 'array' && !['json', 'array', 'object'].includes(shape.item.kind)

function typeOf(shape: Shape): ValueType<unknown> {
  if (isList(shape)) return list(typeOf(shape.item))
  if (shape.kind === 'choice') return choice(shape.values)
  const simple = { string, number, boolean, unstated: () => jsonOrText, json, array: json, object: json }
  return simple[shape.kind]()
}

const described = <G extends Grammar<unknown>>(grammar: G, { summary }: Field): G =>
  summary ? grammar.describe(summary) : grammar

// Lists may be given in several parts, which are joined.
const flatten = (parts: unknown[]): unknown => parts.flat()
const unflatten = (whole: unknown): unknown[] => [whole]

function optionFor(field: Field): Grammar<unknown> {
  const { shape, optional, fallback } = field
  const name = kebab(field.name)
  if (shape.kind === 'boolean') {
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
  const grammar = object(Object.fromEntries(fields.map((field, at) => [at, optionFor(field)]))).map((values) =>
    Object.fromEntries(fields.flatMap(({ name }, at) => (values[at] === undefined ? [] : [[name, values[at]]]))),
  )
  // Left out, the parameter takes its own default; a pattern without one needs an object to take apart.
  return parameter.optional && !parameter.isDestructured ? grammar.optional() : grammar
}

function argumentsOf(parameters: readonly Parameter[]): Grammar<unknown[]> {
  const objects = parameters.filter(({ shape, isRest }) => shape.kind === 'object' && !isRest)
  const isOptions = (parameter: Parameter): boolean =>
    objects.includes(parameter) &&
    (parameter.isDestructured || objects.length === 1 || (parameter.optional && parameter === objects.at(-1)))
  const lastWord = parameters.findLast((parameter) => !isOptions(parameter))
  function grammarOf(parameter: Parameter): Grammar<unknown> {
    const { shape, isRest, optional } = parameter
    if (shape.kind === 'object' && isOptions(parameter)) return optionsObject(parameter, shape.fields)
    const word = described(
      positional(kebab(parameter.name), typeOf(isRest && shape.kind === 'array' ? shape.item : shape)),
      parameter,
    )
    if (isRest) return word.many()
    const words: Grammar<unknown> = isList(shape) && parameter === lastWord ? word.some().map(flatten) : word
    return optional ? oneOf(optionFor(parameter), words) : words
  }
  return object(Object.fromEntries(parameters.map((parameter, at) => [at, grammarOf(parameter)]))).map((values) => {
    const args = parameters.flatMap(({ isRest }, at) => (isRest ? values[at] : [values[at]]))
    return args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1)
  })
}

function commandFor(task: Task): CommandGrammar<Call> {
  const { name, keys, doc } = task
  const body =
    'tasks' in task ? grammarFor(task.tasks) : argumentsOf(task.parameters).map((args): Call => ({ keys, args }))
  const plain = command(kebab(name), body).map(({ args }) => args)
  const documented = doc.summary ? plain.describe(doc.summary, doc.details) : plain
  const tag = doc.tags.find((each) => each.tag === 'deprecated')
  const marked = tag ? documented.deprecated(`${tag.name} ${tag.description}`.replace(/\s+/g, ' ').trim()) : documented
  return task.isDefault ? marked.asDefault() : marked
}

/** One command for each task. A default export that is a function is the default command. */
export const grammarFor = (tasks: readonly Task[]): Grammar<Call> => oneOf(...tasks.map(commandFor))
