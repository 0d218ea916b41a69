// Candidates that are values: choices, paths, and whatever a completer gives.

import type { LeafNode } from '../../combinators/grammar/tree.js'
import type { Candidate, Completer, CompletionContext } from '../../combinators/grammar/types.js'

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

function fromFileSystem(kind: 'file' | 'directory', prefix: string): Candidate[] {
  const { readdirSync, statSync } = process.getBuiltinModule('node:fs')
  const typed = prefix.slice(0, prefix.lastIndexOf('/') + 1)
  const start = prefix.slice(typed.length)
  const folder = typed.replace(/^~(?=\/)/, () => process.getBuiltinModule('node:os').homedir()) || './'
  function leadsToFolder(name: string): boolean {
    try {
      return statSync(folder + name).isDirectory()
    } catch {
      return false
    }
  }
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => name.startsWith(start) && (name[0] !== '.' || start !== ''))
      .flatMap((entry) => {
        const isFolder = entry.isDirectory() || (entry.isSymbolicLink() && leadsToFolder(entry.name))
        return isFolder ? `${entry.name}/` : kind === 'file' ? entry.name : []
      })
      .sort()
      .map((name) => ({ value: typed + name }))
  } catch {
    return []
  }
}

/** The values for an option or a positional. In a list they complete the last item, and skip those already in it. */
export async function valuesFor(node: LeafNode, partial: string, context: Context): Promise<Candidate[]> {
  const { items } = node.type
  const type = items?.type ?? node.type
  const earlier = items ? partial.split(items.separator) : [partial]
  const prefix = earlier.pop() ?? ''
  const head = partial.slice(0, partial.length - prefix.length)
  const choices = node.secret ? [] : (type.choices ?? []).map(({ text, description }) => candidate(text, description))
  const paths = type.paths && !node.completer ? fromFileSystem(type.paths, prefix) : []
  const all = node.completer ? await fromCompleter(node.completer, prefix, context) : [...choices, ...paths]
  return all.filter(({ value }) => !earlier.includes(value)).map((item) => ({ ...item, value: head + item.value }))
}
