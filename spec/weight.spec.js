// What argweave costs its users in bytes. When a change goes over a budget, move code behind a door or shed some;
// docs/packaging.md says how. The budgets do not rise.
import { ok } from 'node:assert/strict'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { test } from 'uvu'
import { filesLoadedBy } from './support/loaded.js'
import { fixture, root } from './support/system.js'

const PLAIN_RUN = fixture('plain-run.js')

const totalSizeOf = (files) => files.reduce((total, file) => total + statSync(file).size, 0)

function budget(what, kilobytes, weigh) {
  test(`${what} is at most ${kilobytes} kB`, () => {
    const bytes = weigh()
    ok(bytes > 0 && bytes <= kilobytes * 1000, `It is ${bytes} bytes.`)
  })
}

/** A budget that is not met. The test says so with the real size, and fails if that grows past `ceiling`. */
function missedBudget(what, { kilobytes, ceiling }, weigh) {
  const bytes = weigh()
  const title = `MISSED: ${what} should be at most ${kilobytes} kB, and is ${(bytes / 1000).toFixed(1)}`
  test(title, () => {
    console.log(title)
    ok(bytes <= ceiling * 1000, `It has grown past ${ceiling} kB.`)
    ok(bytes > kilobytes * 1000, 'It now meets its budget, so make this a plain one.')
  })
}

/** The size of a program once it is bundled, minified and gzipped. */
function bundleSizeOf(contents) {
  const stdin = { contents, resolveDir: root }
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    write: false,
  })
  return gzipSync(outputFiles[0].contents).length
}

function filesAt(path) {
  return statSync(path).isFile() ? [path] : readdirSync(path).flatMap((name) => filesAt(join(path, name)))
}

budget('the code that a plain run loads', 80, () => {
  const loaded = filesLoadedBy([PLAIN_RUN, '-f', '--jobs', '2', 'a'])
  return totalSizeOf(loaded.filter((file) => file !== PLAIN_RUN))
})

budget('a bundle of one value type', 4, () => bundleSizeOf("export { string } from 'argweave'"))

missedBudget('a bundle of parse and four combinators', { kilobytes: 43, ceiling: 55 }, () =>
  bundleSizeOf("export { command, flag, object, option, parse } from 'argweave'"),
)

missedBudget('a bundled program that calls parseOrExit', { kilobytes: 62, ceiling: 74 }, () =>
  bundleSizeOf(
    readFileSync(PLAIN_RUN, 'utf8')
      .replace('{ run }', '{ parseOrExit }')
      .replace(/await run\((.*), .*/, 'parseOrExit($1)'),
  ),
)

budget('a bundled program that calls run', 155, () => bundleSizeOf(readFileSync(PLAIN_RUN, 'utf8')))

budget('the installed package, without fp-ts,', 3500, () => {
  const { files } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  return totalSizeOf([...files, 'LICENSE', 'README.md', 'package.json'].flatMap((name) => filesAt(join(root, name))))
})

test.run()
