// Completes a path from the file system.
import { readdirSync, statSync } from 'node:fs'
import type { PathFilter } from '../../combinators/values/value-type.js'
import { expandHome } from '../system/home.js'
import { hasExtension } from './extensions.js'

/**
 * The paths that start with the prefix. A folder is always offered, since it leads further. It ends in `/`, or on
 * Windows in the separator that was typed last.
 */
export function pathsFrom(prefix: string, { kind, extensions }: PathFilter, ignoresCase = false): string[] {
  const lastBackslash = process.platform === 'win32' ? prefix.lastIndexOf('\\') : -1
  const typed = prefix.slice(0, Math.max(prefix.lastIndexOf('/'), lastBackslash) + 1)
  const separator = typed.at(-1) ?? '/'
  const fold = (text: string): string => (ignoresCase ? text.toLowerCase() : text)
  const start = fold(prefix.slice(typed.length))
  const folder = expandHome(typed) || './'
  function leadsToFolder(name: string): boolean {
    try {
      return statSync(folder + name).isDirectory()
    } catch {
      return false
    }
  }
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => fold(name).startsWith(start) && (name[0] !== '.' || start !== ''))
      .flatMap((entry) => {
        if (entry.isDirectory() || (entry.isSymbolicLink() && leadsToFolder(entry.name))) return entry.name + separator
        return kind === 'file' && hasExtension(entry.name, extensions) ? entry.name : []
      })
      .sort()
      .map((name) => typed + name)
  } catch {
    return []
  }
}
