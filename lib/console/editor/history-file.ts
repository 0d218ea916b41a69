// The history file: UTF-8, one entry a line, oldest first. An entry of several lines is `#` and a JSON string;
// no other entry starts with `#`, because a comment is not stored.
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname } from 'node:path'
import { setTimeout } from 'node:timers/promises'

const PRIVATE = 0o600
// A lock is held for a few milliseconds, so an older one was left by a console that was killed.
const STALE_MS = 2000

function decode(line: string): string {
  try {
    return line.startsWith('#"') ? JSON.parse(line.slice(1)) : line
  } catch {
    return line
  }
}

/** The newest entries of the file, oldest first. */
export function loadHistory(file: string, size: number): string[] {
  if (size <= 0 || !existsSync(file) || !statSync(file).isFile()) return []
  const bytes = readFileSync(file)
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes)
  return text
    .split(/\r\n?|\n/)
    .filter((line) => line.trim())
    .slice(-size)
    .map(decode)
}

async function withLock(lock: string, action: () => void): Promise<void> {
  for (;;) {
    try {
      writeFileSync(lock, '', { flag: 'wx', mode: PRIVATE })
      break
    } catch (thrown) {
      if (Object(thrown).code !== 'EEXIST') throw thrown
      const age = Date.now() - (statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now())
      if (Math.abs(age) > STALE_MS) rmSync(lock, { force: true })
      else await setTimeout(5 + Math.random() * 10)
    }
  }
  try {
    action()
  } finally {
    rmSync(lock, { force: true })
  }
}

const encode = (entry: string): string => (/[\r\n]/.test(entry) ? `#${JSON.stringify(entry)}` : entry)

/**
 * Stores an entry at once, so that a console which is killed loses nothing. The file is replaced whole or not at
 * all.
 */
export async function storeEntry(file: string, size: number, entry: string): Promise<void> {
  if (size <= 0 || (existsSync(file) && !statSync(file).isFile())) return
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 })
  appendFileSync(file, '', { mode: PRIVATE })
  const target = realpathSync(file)
  await withLock(`${target}.lock`, () => {
    const entries = [...loadHistory(target, size), entry].slice(-size)
    const temporary = `${target}.new`
    rmSync(temporary, { force: true })
    writeFileSync(temporary, entries.map((each) => `${encode(each)}\n`).join(''), { mode: PRIVATE, flag: 'wx' })
    renameSync(temporary, target)
  })
}
