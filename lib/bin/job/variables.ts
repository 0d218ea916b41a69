// A job's `env` maps, and the `env[key]` placeholders that they fill.
import { quote } from '../../../combinators/errors/text.js'
import { isScalar } from '../../../combinators/values/data.js'
import { hint, type Place } from './place.js'

/** Values by name, as they were written. */
export type Variables = ReadonlyMap<string, string>

/** Checks the map at a place. */
export function readVariables(data: Readonly<Record<string, unknown>>, place: Place): Variables {
  const variables = new Map<string, string>()
  for (const [key, value] of Object.entries(data)) {
    if (value === null || !isScalar(value))
      place.at(key).refuse(`${quote(key)} must be one value; write '' for empty text`)
    else if (/^$|[=\0]/.test(key) || String(value).includes('\0'))
      place.at(key).refuse(`${quote(key)} cannot be a variable`)
    variables.set(key, String(value))
  }
  return variables
}

const PLACEHOLDER = /(?<!\b(?:process|import\.meta|Bun|Deno)\??\.)env\[([^[\]]*)\]/g

/** Replaces the placeholders in one pass, so that a value is never looked into. */
export function fillIn(word: string, variables: Variables, place: Pick<Place, 'refuse'>): string {
  if (word.includes('\0')) place.refuse('it holds a null character')
  return word.replace(PLACEHOLDER, (whole, name: string, offset: number) => {
    const value = variables.get(name)
    if (value !== undefined) return value
    const near = hint(name, variables.keys())
    // Such as `env['HOME']`, or `config.env[name]` in a script.
    const isCode = /['"`]/.test(name) || (!near && /[\w.$]/.test(word.charAt(offset - 1)) && /[\s(]/.test(word))
    if (!isCode) place.refuse(`'env' has no key ${quote(name)}${near}`)
    return whole
  })
}
