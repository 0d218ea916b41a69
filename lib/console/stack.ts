// Leaves in a stack trace the frames that the program's author can do something about.
import { readFileSync } from 'node:fs'
import { dirname, isAbsolute, join } from 'node:path'
import { fileURLToPath } from 'node:url'

// Node writes ` {` after the last frame of an error that has properties.
const FRAME = /^\s+at (?:async )?(?:.*? \((.*)\)|(.*?))(?: \{|,)?$/
const ELISION = /^\s+\.{3} \d+ lines matching cause stack trace \.{3}/
// How Node, Deno and Bun name their inner workings.
const RUNTIME_FILES = ['node:internal/', 'node:async_hooks', 'ext:', 'native']
const OWN_FOLDERS = ['dist', 'lib', 'combinators']

/** The file of a frame, or a name such as `node:fs`. */
function fileIn(line: string): string | undefined {
  const [, named, bare] = FRAME.exec(line) ?? []
  const place = (named ?? bare)?.replace(/:\d+:\d+$/, '')
  return place?.startsWith('file:///') && URL.canParse(place) ? fileURLToPath(place) : place
}

function isOwnPackage(folder: string): boolean {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).name === 'argweave'
  } catch {
    return false
  }
}

/** The folders of argweave's code. There are none if it is bundled with the program, and cannot be told from it. */
function ownFolders(): string[] {
  const file = new Error().stack?.split('\n').map(fileIn).find(Boolean) ?? ''
  for (let folder = dirname(file); isAbsolute(folder) && folder !== dirname(folder); folder = dirname(folder)) {
    if (isOwnPackage(folder)) return OWN_FOLDERS.map((name) => join(folder, name, '/'))
  }
  return []
}

/** The description of an exception without the frames of argweave and of the runtime, if any others remain. */
export function withUsersFrames(description: string): string {
  const lines = description.split('\n')
  const files = lines.map(fileIn)
  if (!files.some(Boolean)) return description
  const hidden = [...ownFolders(), ...RUNTIME_FILES]
  const isHidden = (file: string | undefined): boolean => hidden.some((start) => file?.startsWith(start))
  if (!files.some((file) => file && isAbsolute(file) && !isHidden(file))) return description
  const shown = lines.map((line, at) =>
    isHidden(files[at]) || ELISION.test(line) ? (/ \{$|,$/.exec(line)?.[0] ?? '') : `\n${line}`,
  )
  return shown.join('').slice(1)
}
