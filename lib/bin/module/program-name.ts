import { statSync } from 'node:fs'
import { basename } from 'node:path'
import { placeIn } from '../../system/text-file.js'
import type { Source } from './source.js'

/**
 * What help and errors call the module. One that the system started by its `#!` line goes by its own name. The system
 * leaves no mark of that, but it starts only an executable file, and always names its folder.
 */
export function programName(path: string, { text }: Source): string {
  const startsArgweave = /^#!.*\bargweave\b.*\brun\b/.test(text)
  const isExecutable = (): boolean => ((statSync(path, { throwIfNoEntry: false })?.mode ?? 0) & 0o111) !== 0
  const isScript = startsArgweave && path !== basename(path) && isExecutable()
  return isScript ? placeIn(basename(path)) : `argweave run ${placeIn(path)}`
}
