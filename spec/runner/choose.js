// Finds the specs to run. Each is `{ name, file, page? }`, and gets a process of its own.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pages } from '../support/pages.js'

const SPEC = join(import.meta.dirname, '..')

/** The parser's own specs, which start few processes or none. */
const QUICK = /^spec\/(?:combinators|lib\/core)\//

/** These start first, so that the run does not end with one core idle. */
const SLOW = /^spec\/(?:package|bench|runtimes|windows|properties|types|lib\/node\/shells)\b/

/** The folders of spec/ that hold our own files. */
export const specFolders = () =>
  readdirSync(SPEC, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== 'tools')
    .map(({ name }) => join(SPEC, name))

function allSpecs() {
  const nested = specFolders().flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  )
  const files = [...readdirSync(SPEC).map((name) => join(SPEC, name)), ...nested].sort()
  return [
    ...files
      .filter((file) => file.endsWith('.spec.js'))
      .map((file) => ({ name: `spec${file.slice(SPEC.length).replaceAll('\\', '/')}`, file })),
    ...pages.map((page) => ({ name: page, file: join(SPEC, 'docs.spec.js'), page })),
  ]
}

/** The specs whose names match any of the patterns, or all if there is none. A page of the manual is a spec too. */
export function chooseSpecs(patterns, isQuick) {
  const isNamed = (name) => patterns.length === 0 || patterns.some((pattern) => new RegExp(pattern, 'i').test(name))
  return allSpecs()
    .filter(({ name, page }) => isNamed(name) || (page && isNamed('spec/docs.spec.js')))
    .filter(({ name }) => !isQuick || QUICK.test(name))
    .sort((one, other) => SLOW.test(other.name) - SLOW.test(one.name))
}
