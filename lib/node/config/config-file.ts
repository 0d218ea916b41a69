// Reads one configuration file.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { endSentence } from '../../../combinators/errors/text.js'
import { isMap } from '../../../combinators/values/data.js'
import { oddSpaceIn } from '../../core/odd-spaces.js'
import type { ConfigData } from '../../core/sources.js'
import { fileError, readTextFile } from '../../system/text-file.js'
import { DataFile, type Telling } from './data-file.js'

// A `key:`, `---` or `{ key:` after any comments. No JSON or TOML starts so, whatever the file is called.
const STARTS_AS_YAML =
  /^(?:[ \t]*(?:#.*)?\n)*[ \t]*(?:---|%YAML|(?:\{\s*)?[\w$.-]+[ \t]*:\s|(?:"[^"\n]*"|'[^'\n]*')[ \t]*:\s)/

/** The reader for the file's format. Each format's library is loaded only when a file needs it. */
async function readerFor(path: string, text: string): Promise<(file: DataFile) => unknown> {
  const isYaml =
    /\.ya?ml$/i.test(path) ||
    (!/\.json$/i.test(path) && STARTS_AS_YAML.test(text) && !/^\s*\{[\s\S]*\s\/[/*]/.test(text))
  if (!isYaml && /\.toml$/i.test(path)) return (await import('./toml-file.js')).tomlDataOf
  const isNamedJson = /\.jsonc?$/i.test(path)
  // YAML reads JSON too, but would take its comments for text.
  if (!isYaml && (isNamedJson || /^\s*(?:\{|\/[/*])/.test(text))) {
    const { isJson, jsonDataOf } = await import('./json-file.js')
    if (isNamedJson || isJson(text)) return jsonDataOf
  }
  const { yamlOf } = await import('./yaml-file.js')
  return (file) => yamlOf(file).data
}

/**
 * Reads a file as JSON or TOML if its name says so, and otherwise as YAML.
 * @param name What messages call it.
 */
export async function readConfigFile(
  path: string,
  name: string,
  telling: Telling,
): Promise<Either<ParseError, ConfigData>> {
  const { messages } = telling
  const text = await readTextFile(path, messages, name || "''")
  if (text._tag === 'Left') return text
  const read = await readerFor(path, text.right)
  const file = new DataFile(name, text.right, telling)
  const data = file.attempt(() => read(file) ?? {})
  if (data._tag === 'Left') return data
  if (isMap(data.right)) return right(data.right)
  const note = typeof data.right === 'string' && oddSpaceIn(text.right, messages)
  return left(
    fileError(name, 1, note ? `${endSentence(messages.notMapOfOptions)} ${note}` : messages.notMapOfOptions, messages),
  )
}
