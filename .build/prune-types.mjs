// Run after tsc, which declares every source file: removes the declarations that no entry leads to.
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { posix } from 'node:path'
import { fromRoot, isShipped, LIBRARIES } from './shared.mjs'

const FOLDER = 'dist/types'
const IMPORTED = /(?<=(?:from |import ?\(?)['"])\.[^'"]*(?=\.js['"])/g

const needed = new Set(Object.values(LIBRARIES).map((source) => `${FOLDER}/${source.replace(/ts$/, 'd.ts')}`))
for (const file of needed) {
  for (const path of readFileSync(file, 'utf8').match(IMPORTED) ?? []) {
    const other = `${posix.join(posix.dirname(file), path)}.d.ts`
    // An example in a comment may name a file that is not ours.
    if (existsSync(other)) needed.add(other)
  }
}

function isKept(path) {
  if (statSync(path).isDirectory()) return readdirSync(path).length > 0
  if (!path.endsWith('.map')) return needed.has(path) || path.endsWith('package.json')
  return needed.has(path.slice(0, -4)) && isShipped(path.slice(FOLDER.length + 1).replace(/d\.ts\.map$/, 'ts'))
}

// Files come before their folders.
const paths = readdirSync(FOLDER, { recursive: true }).map((name) => fromRoot(`${FOLDER}/${name}`))
for (const path of paths.sort().reverse()) if (!isKept(path)) rmSync(path, { recursive: true })
