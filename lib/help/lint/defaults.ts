// Finds defaults that cannot have been meant. A default is handed out as it is, so its type never sees it.
import type { Either } from 'fp-ts/lib/Either.js'
import { valueMessages } from '../../../combinators/errors/messages/values.js'
import { quote } from '../../../combinators/errors/text.js'
import {
  absenceOf,
  type GrammarNode,
  isLong,
  type LeafNode,
  labelOf,
  mainName,
  type OptionNode,
  type Stage,
} from '../../../combinators/grammar/tree.js'
import { isPending } from '../../../combinators/values/eventually.js'
import { boundsIn, choicesIn } from '../../../combinators/values/json-schema.js'
import type { JsonSchema, ValueType } from '../../../combinators/values/value-type.js'
import { isLeaf } from '../walk.js'

/** A check's message, or nothing. It comes later if an async type had to be asked. */
export type Verdict = string | undefined | PromiseLike<string | undefined>

/** One value of a default, and the type that it stands in for. */
type Typed = readonly [type: ValueType<unknown>, value: unknown]

/** A value as it is written in JavaScript, if that can be told. */
function sourceOf(value: unknown): string | undefined {
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'bigint') return `${value}n`
  if (value instanceof Date) return `new Date(${quote(value.toISOString())})`
  if (value instanceof URL) return `new URL(${quote(value.href)})`
  if (!Array.isArray(value)) return value !== null && typeof value === 'object' ? undefined : String(value)
  const items = value.map(sourceOf)
  return items.includes(undefined) ? undefined : `[${items.join(', ')}]`
}

/** A schema says only what it takes, and may give something else. So only its choices and its bounds are trusted. */
function isOwnKindOfSchema(inputs: readonly JsonSchema[], value: unknown): boolean {
  if (typeof value === 'string') return !!choicesIn(inputs)
  const { min = -Infinity, max = Infinity } = boundsIn(inputs) ?? {}
  return Number(value) < min || Number(value) > max
}

/** Whether the type gives values of this kind. `'auto'` on a number is of another kind, and is meant to stand apart. */
function isOwnKind([{ kind, form, inputs }, value]: Typed): boolean {
  // Infinity is the usual way to say "no limit".
  if (value === Infinity || value === -Infinity) return false
  if (inputs) return isOwnKindOfSchema(inputs(), value)
  if (typeof value === 'number') return kind === 'number' || form?.is === 'duration'
  // Whether a path is refused depends on the machine.
  return kind === 'string' && form?.is !== 'path'
}

function verdictOn(node: LeafNode, noun: string, [type, value]: Typed, canAwait: boolean): Verdict {
  if (typeof value !== 'string' && !(typeof value === 'number' && isOwnKind([type, value]))) return undefined
  const subject = `The ${noun}${node.secret ? '' : ` ${sourceOf(value)}`} of ${labelOf(node)}`
  function judge(result: Either<string, unknown>): string | undefined {
    if (result._tag === 'Left') {
      if (!isOwnKind([type, value])) return undefined
      if (node.secret) return `${subject} would be refused if it were typed. Write one that its type accepts.`
      const [near] = type.suggest?.(String(value)) ?? []
      return `${subject} would be refused if it were typed: ${result.left}. Write ${near ? quote(near) : 'one that its type accepts'}.`
    }
    if (typeof value !== 'string' || result.right === value) return undefined
    // An expanded path belongs to this machine, and not in the source.
    const converted = node.secret || type.form?.is === 'path' ? undefined : sourceOf(result.right)
    return `${subject} is handed out as it is, although its type would convert that text. Write ${converted ?? 'the converted value, or a function that gives it'}.`
  }
  // A reader that throws has said nothing about the default.
  try {
    const result = type.read(typeof value === 'string' ? value : type.print(value), valueMessages, { canAwait })
    return isPending<Either<string, unknown>>(result)
      ? Promise.resolve(result).then(judge, () => undefined)
      : judge(result)
  } catch {
    return undefined
  }
}

/** Takes a value apart by the item's repetition, tuple and list, down to what one text would give. */
function typedIn(node: LeafNode, value: unknown, isRepeated: boolean): Typed[] {
  const inList = (type: ValueType<unknown>, each: unknown): Typed[] => {
    const items = type.items?.type
    return items && Array.isArray(each) ? each.flatMap((item) => inList(items, item)) : [[type, each]]
  }
  const option = node.kind === 'option' ? node : undefined
  if (!isRepeated && !option?.types && option?.arity !== 'variadic') return inList(node.type, value)
  if (!Array.isArray(value)) return []
  return value.flatMap((each, at) =>
    isRepeated ? typedIn(node, each, false) : inList(option?.types?.[at] ?? node.type, each),
  )
}

const hasMap = (stages: readonly Stage[] | undefined): boolean => !!stages?.some(({ kind }) => kind === 'map')

function neverOff(flag: OptionNode): string {
  const name = mainName(flag)
  const negated = `flag('${name.replace(/^(--?)(?:no-)?/, '$1[no-]')}')`
  const advice = isLong(name) ? `Write ${negated}` : 'Give it a .negation()'
  return `${name} is true by default and has no negation, so no line can turn it off. ${advice}, or remove the default.`
}

/** Verdicts on an item's default, and on what it gives when it is named without a value. */
export function doubtfulDefaults(node: GrammarNode, canAwait: boolean): Verdict[] {
  if (!isLeaf(node) || hasMap(node.eachWord)) return []
  const absence = absenceOf(node)
  // After a `map`, a default is of whatever type that gives.
  const isComparable =
    absence?.kind === 'default' &&
    !hasMap(node.eachOccurrence) &&
    !hasMap(node.stages.slice(0, node.stages.lastIndexOf(absence)))
  const preset = isComparable ? absence.value : undefined
  const option = node.kind === 'option' ? node : undefined
  if (option?.arity === 'flag' && preset === true && option.negations.length === 0)
    return option.env ? [] : [neverOff(option)]
  return [
    ...typedIn(node, preset, !!node.repeat).map((typed) => verdictOn(node, 'default', typed, canAwait)),
    ...typedIn(node, option?.bare, false).map((typed) => verdictOn(node, 'implicit value', typed, canAwait)),
  ]
}
