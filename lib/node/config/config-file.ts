// Reads one configuration file.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { endSentence } from '../../../combinators/errors/text.js'
import { isMap } from '../../../combinators/values/written.js'
import { oddSpaceIn } from '../../core/odd-spaces.js'
import type { ConfigData } from '../../core/sources.js'
import { fileError, readTextFile } from '../../system/text-file.js'
import { DataFile, startsWithAssignment, type Telling } from './data-file.js'

// A `key:`, `---` or `{` after any comments. No TOML starts so, whatever the file is called.
const STARTS_AS_YAML = /^(?:[ \t]*(?:#.*)?\n)*[ \t]*(?:---|%YAML|\{|(?:[\w$.-]+|"[^"\n]*"|'[^'\n]*')[ \t]*:\s)/
const IS_CODE = /\.(?:[cm]?[jt]s|[jt]sx)$/i
const HAS_SLASH_COMMENT = /^\s*\{[\s\S]*\s\/[/*]/

/** The reader for the file's format. Each format's library is loaded only when a file needs it. */
async function readerFor(path: string, text: string): Promise<(file: DataFile) => unknown> {
  if (/\.toml$/i.test(path) && !STARTS_AS_YAML.test(text)) return (await import('./toml-file.js')).tomlDataOf
  const isNamedJson = /\.json$/i.test(path)
  // YAML reads JSON too, but would take its comments for text.
  if (isNamedJson || /\.jsonc$/i.test(path) || (!/\.ya?ml$/i.test(path) && /^\s*(?:\{|\/[/*])/.test(text))) {
    const { isJson, jsonDataOf } = await import('./json-file.js')
    if (isNamedJson || isJson(text)) return jsonDataOf
    if (/\.jsonc$/i.test(path) && !(await isYaml(text))) return jsonDataOf
  }
  const { yamlOf } = await import('./yaml-file.js')
  return (file) => yamlOf(file).data
}

/** Whether a text that is not JSON is good YAML, rather than JSON with a slip. */
async function isYaml(text: string): Promise<boolean> {
  if (!STARTS_AS_YAML.test(text) || HAS_SLASH_COMMENT.test(text)) return false
  return !/^\s*\{/.test(text) || (await import('./yaml-file.js')).readYaml('', text)._tag === 'Right'
}

/** The line of the text's first entry, if that is `key=value`. Comments and `[section]` headers may come before it. */
function firstAssignment(text: string): number | undefined {
  const lines = text.split('\n', 1000)
  const at = lines.findIndex((line) => !/^\s*(?:$|[#;]|\[[^\]]*\]\s*$)/.test(line))
  return startsWithAssignment(lines[at]?.trimStart() ?? '') ? at + 1 : undefined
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
  if (IS_CODE.test(path)) return left(fileError(name, undefined, messages.isCode, messages))
  const read = await readerFor(path, text.right)
  const file = new DataFile(name, text.right, telling)
  const data = file.attempt(() => read(file) ?? {})
  if (data._tag === 'Right' && isMap(data.right)) return right(data.right)
  const assignment = /\.(?:toml|jsonc?)$/i.test(path) ? undefined : firstAssignment(text.right)
  if (assignment) return left(fileError(name, assignment, messages.equalsSign, messages))
  if (data._tag === 'Left') return data
  const note = typeof data.right === 'string' && oddSpaceIn(text.right, messages)
  return left(
    fileError(name, 1, note ? `${endSentence(messages.notMapOfOptions)} ${note}` : messages.notMapOfOptions, messages),
  )
}
