// Which files a process loads, whether by `import` or by `require`.
import { strictEqual } from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { node, scratch } from './system.js'

/** Runs Node, which must succeed, and gives the path of each script in V8's coverage report. */
export function filesLoadedBy(args, options) {
  const reports = scratch()
  const { status, stderr } = node(args, { ...options, env: { NODE_V8_COVERAGE: reports } })
  strictEqual(status, 0, stderr)
  return readdirSync(reports)
    .flatMap((name) => JSON.parse(readFileSync(join(reports, name), 'utf8')).result)
    .filter(({ url }) => url.startsWith('file:'))
    .map(({ url }) => fileURLToPath(url))
}
