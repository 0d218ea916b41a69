// What a program's own function gave back may be a failure, or work that is still to be done.
import { CliError } from './cli-error.js'
import { isCliError } from './failure.js'

/** Whether it is an fp-ts `Task` or `IO`: a bare function of no parameters. A class is none, nor is an object that can be called. */
const isTask = (value: unknown): value is () => unknown =>
  typeof value === 'function' &&
  value.length === 0 &&
  Object.keys(value).length === 0 &&
  Object.getOwnPropertyDescriptor(value, 'prototype')?.writable !== false

const isLeft = (value: unknown): value is { readonly left: unknown } =>
  Object(value)._tag === 'Left' && 'left' in Object(value)

const isRight = (value: unknown): value is { readonly right: unknown } =>
  Object(value)._tag === 'Right' && 'right' in Object(value)

function messageOf(reason: unknown): string {
  if (typeof reason === 'string') return reason
  const { message } = Object(reason)
  if (typeof message === 'string' && message !== '') return message
  if (reason instanceof Error) return String(reason)
  const isReadable = (each: unknown): boolean => typeof each === 'string' || typeof Object(each).message === 'string'
  if (Array.isArray(reason) && reason.length > 0 && reason.every(isReadable)) return reason.map(messageOf).join('\n')
  return process.getBuiltinModule('node:util').inspect(reason)
}

/** One failure for what these `Left`s hold. The first decides the exit code. */
function failureOf(reasons: readonly unknown[]): Error {
  const [first] = reasons
  if (reasons.length === 1 && isCliError(first)) return first
  return new CliError(reasons.map(messageOf).join('\n'), {
    exitCode: isCliError(first) ? first.exitCode : 1,
    ...(typeof first === 'string' ? {} : { cause: first }),
  })
}

/** The value with each `Right` unwrapped and each task run. What a `Left` holds goes to `reasons`, and no task runs after it. */
async function unwrapped(value: unknown, reasons: unknown[], around: readonly unknown[]): Promise<unknown> {
  if (isTask(value)) return reasons.length > 0 ? undefined : unwrapped(await value(), reasons, around)
  if (isRight(value)) return value.right
  if (isLeft(value)) reasons.push(value.left)
  if (!Array.isArray(value) || around.includes(value)) return value
  const items: unknown[] = []
  for (const item of value) {
    items.push(Object(item) === item ? await unwrapped(item, reasons, [...around, value]) : item)
  }
  return items.every((item, at) => Object.is(item, value[at])) ? value : items
}

/**
 * What `main`, a hook or a handler comes to. A promise is awaited, a task is run, a `Right` gives its value, and a
 * `Left` is thrown as a `CliError`. The same goes for the items of an array, which is what `dispatch` gives for a chain.
 */
export async function valueFrom(returned: unknown): Promise<unknown> {
  const reasons: unknown[] = []
  const value = await unwrapped(await returned, reasons, [])
  if (reasons.length > 0) throw failureOf(reasons)
  return value
}
