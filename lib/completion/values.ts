// Candidates that are values: choices, and whatever a completer or a value type gives.

import type { LeafNode } from '../../combinators/grammar/tree.js'
import type { Candidate, Completer, CompletionContext } from '../../combinators/grammar/types.js'
import type { ValueType } from '../../combinators/values/value-type.js'

/** A candidate, with a description only if there is one. */
export const candidate = (value: string, description: string | undefined): Candidate =>
  description ? { value, description } : { value }

/** What a completer is told, but for the signal. */
export type Context = Omit<CompletionContext, 'signal'>

const PATIENCE_MS = 1000

async function fromCompleter(completer: Completer, prefix: string, context: Context): Promise<Candidate[]> {
  const controller = new AbortController()
  const timer = setTimeout(() => controller.abort(), PATIENCE_MS)
  try {
    const gaveUp = new Promise<never[]>((resolve) => controller.signal.addEventListener('abort', () => resolve([])))
    const given = await Promise.race([gaveUp, completer(prefix, { ...context, signal: controller.signal })])
    return [...given].map((item) =>
      typeof item === 'object'
        ? candidate(String(item.value), item.description && String(item.description))
        : { value: String(item) },
    )
  } catch {
    return []
  } finally {
    clearTimeout(timer)
  }
}

/** The values for an option or a positional, whose type, or whose items' type, is `type`. */
export async function valuesFor(
  { completer, secret }: LeafNode,
  type: ValueType<unknown>,
  prefix: string,
  context: Context,
): Promise<Candidate[]> {
  if (completer) return fromCompleter(completer, prefix, context)
  const choices = secret ? [] : (type.choices ?? []).map(({ text, description }) => candidate(text, description))
  const found = (await type.candidates?.(prefix)) ?? []
  return [...choices, ...found.map((value) => ({ value }))]
}
