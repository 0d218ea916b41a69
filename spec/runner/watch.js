// Builds and tests again whenever a source, spec or page is saved.
import { spawnSync } from 'node:child_process'
import { watch as watchFolder } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { specFolders } from './choose.js'

const ROOT = join(import.meta.dirname, '../..')

/** An editor's save, or a formatter, changes several files in a burst. */
const SETTLING_MS = 150

const build = () => spawnSync(process.execPath, ['build.mjs'], { cwd: ROOT, stdio: 'inherit' }).status === 0

/** Builds and calls `test`, now and after every change. It never ends. */
export async function watch(test) {
  let onChange
  const trees = [...['lib', 'combinators', 'docs'].map((name) => join(ROOT, name)), ...specFolders()]
  for (const folder of trees) watchFolder(folder, { recursive: true }, () => onChange())
  watchFolder(join(ROOT, 'spec'), () => onChange())
  while (true) {
    const changed = new Promise((resolve) => {
      onChange = resolve
    })
    if (build()) await test()
    console.log('Waiting for a change. Ctrl-C ends.')
    await changed
    await setTimeout(SETTLING_MS)
  }
}
