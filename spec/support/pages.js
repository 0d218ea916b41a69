import { readdirSync } from 'node:fs'
import { join } from 'node:path'

/** The README, and then each page of the manual. */
export const pages = [
  'README.md',
  ...readdirSync(join(import.meta.dirname, '../../docs')).flatMap((name) =>
    name.endsWith('.md') ? `docs/${name}` : [],
  ),
]
