// Builds dist/ in two forms: a few files that Node loads late, and unbundled modules for bundlers and browsers.
// docs/packaging.md gives the reasons.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { buildForBundlers } from './.build/for-bundlers.mjs'
import { buildForNode } from './.build/for-node.mjs'
import { LIBRARIES, manifestOf } from './.build/shared.mjs'
import { split } from './.build/split.mjs'

/** tsc writes the declarations once. Marked as CommonJS, they serve both formats with the very same types. */
function writeTypeEntries() {
  for (const folder of ['cjs', 'types']) writeFileSync(`dist/${folder}/package.json`, '{ "type": "commonjs" }\n')
  for (const [name, source] of Object.entries(LIBRARIES)) {
    const declarations = `types/${source.replace(/ts$/, 'js')}`
    // A user's own declarations can name the main entry's types only if the compiler has seen that entry.
    const main = name === 'index' ? '' : "import type {} from './index.js'\n"
    writeFileSync(`dist/${name}.d.ts`, `${main}export * from './${declarations}'\n`)
    writeFileSync(`dist/cjs/${name}.d.ts`, `${main}export * from '../${declarations}'\n`)
  }
  // An older compiler is sent here, and says that a file of this name is not a module.
  writeFileSync('dist/needs-typescript-5.4-or-later.d.ts', '')
}

function noticeOf(folder) {
  const { name, version, license } = manifestOf(folder)
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
  return `${name} ${version}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : license}\n`
}

function writeNotices({ inputs }) {
  const packageOf = (input) => input.match(/^(?!entry:|builtin:).*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []
  const bundled = [...new Set(Object.keys(inputs).flatMap(packageOf))].sort()
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', bundled.map(noticeOf).join(`\n${'-'.repeat(80)}\n\n`))
}

rmSync('dist', { recursive: true, force: true })
for (const folder of ['cjs', 'types']) mkdirSync(`dist/${folder}`, { recursive: true })
const metafile = await split()
await Promise.all([buildForNode(metafile), buildForBundlers()])
writeTypeEntries()
writeNotices(metafile)
