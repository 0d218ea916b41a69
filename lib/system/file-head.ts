// Looks at files that may not be there.
import { closeSync, openSync, readSync } from 'node:fs'

/** What the attempt gives, or the fallback if it throws. */
export function orElse<T>(fallback: T, attempt: () => T): T {
  try {
    return attempt()
  } catch {
    return fallback
  }
}

/** A file's first 4 KiB as text; nothing if it cannot be read. */
export function headOf(file: string): string {
  return orElse('', () => {
    const head = Buffer.alloc(4096)
    const descriptor = openSync(file, 'r')
    try {
      return head.toString('utf8', 0, readSync(descriptor, head))
    } finally {
      closeSync(descriptor)
    }
  })
}
