// Child processes, scratch folders, golden files and outside tools.
import { strictEqual } from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))
export const fixture = (name) => join(root, 'spec/fixtures', name)

const scratchRoot = mkdtempSync(join(tmpdir(), 'argweave-spec-'))
process.on('exit', () => rmSync(scratchRoot, { recursive: true, force: true }))

/** A fresh folder with these files. One that starts with `#!` is executable. */
export function scratch(files = {}, parent = scratchRoot) {
  const folder = mkdtempSync(join(parent, 'case-'))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content, { mode: String(content).startsWith('#!') ? 0o755 : 0o644 })
  }
  return folder
}

/** A file of the packages that `spec/tools/install` takes from npm. */
export const inTools = (file) => join(root, 'spec/tools/node_modules', file)

/** A release of Node that `spec/tools/install` fetches, such as `24` or `24-oldest`. */
export function nodeRelease(name) {
  const fromNpm = inTools(`node-${name}/bin/node`)
  return existsSync(fromNpm) ? fromNpm : join(root, `spec/tools/conda/node-${name}/bin/node`)
}

/** The newest Node. Plain `node` stays the one that runs the tests. */
export const newestNode = nodeRelease('26')

const PATH = [process.env.PATH, inTools(`@nushell/${process.platform}-${process.arch}/bin`), inTools('.bin')]

/** An environment that nothing of the developer's own can disturb. Its `PATH` also has `nu`, `bun` and `pnpm`. */
export const cleanEnv = { PATH: PATH.join(delimiter), HOME: scratchRoot, LANG: 'C.UTF-8' }

export function exec(file, args, { env, ...options } = {}) {
  const settings = { encoding: 'utf8', timeout: 120_000, maxBuffer: 1 << 28, env: { ...cleanEnv, ...env }, ...options }
  const { status, signal, stdout, stderr, error } = spawnSync(file, args, settings)
  if (error && error.code !== 'EPIPE') throw error
  return { status: status ?? signal, stdout, stderr }
}

export const node = (args, options) => exec(process.execPath, args, options)

/** Compares text with a file in spec/golden. UPDATE_GOLDEN=1 rewrites the file. */
export function golden(name, text) {
  const file = join(root, 'spec/golden', name)
  if (process.env.UPDATE_GOLDEN) writeFileSync(file, text)
  strictEqual(text, readFileSync(file, 'utf8'))
}

/** `test` if the tools, by name or path, are installed. Otherwise its tests are skipped, or in CI they fail. */
export function needing(test, ...tools) {
  const missing = tools.filter((tool) => exec('sh', ['-c', 'command -v "$0" || test -f "$0"', tool]).status !== 0)
  if (missing.length === 0) return test
  if (process.env.CI) throw new Error(`${missing.join(' and ')} must be installed`)
  return (name) => {
    console.log(`skipped, for want of ${missing.join(' and ')}: ${name}`)
    test.skip(name)
  }
}

/** The ways in which people save the same text. */
export function savedForms(text) {
  const windows = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')
  return {
    clean: text,
    'a byte-order mark': `\ufeff${text}`,
    CRLF: text.replaceAll('\n', '\r\n'),
    CR: text.replaceAll('\n', '\r'),
    'UTF-16LE': windows,
    'UTF-16BE': Buffer.from(windows).swap16(),
    'UTF-16 without a mark': windows.subarray(2),
    'blank lines': `\n${text.replaceAll('\n', '\n\n')}`,
    'no final newline': text.trimEnd(),
  }
}
