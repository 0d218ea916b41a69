// A job's `env` maps, and the `env[key]` placeholders that they fill.
import { delimiter } from 'node:path'
import { quote } from '../../../combinators/errors/text.js'
import { isScalar } from '../../../combinators/values/written.js'
import { expandHome } from '../../system/home.js'
import { hint, type Place } from './place.js'
import { reviewText } from './shell-syntax.js'
import { type Token, wholeToken } from './tokens.js'

/** Values by name. */
export type Variables = ReadonlyMap<string, string>

/** One `env` map. */
export interface Env {
  /** What placeholders give. A `~/` is kept, since it may end up in `host:~/app`. */
  readonly values: Variables
  /** What a command finds in its environment. */
  readonly exported: Variables
}

/** No variables. */
export const NO_ENV: Env = { values: new Map(), exported: new Map() }

/** Values that each double the one before could otherwise fill the memory. No system passes on a longer one. */
const LONGEST_VALUE = 1 << 20
const LONGEST_CHAIN = 100

/** Checks the map at a place. A placeholder in a value stands for a key of `outer`, or else for another of this map. */
export function readEnv(data: Readonly<Record<string, unknown>>, outer: Variables, place: Place): Env {
  const filled = new Map<string, string>()
  const waiting = new Set<string>()
  function filledIn(key: string): string {
    const known = filled.get(key)
    if (known !== undefined) return known
    if (waiting.has(key) || waiting.size > LONGEST_CHAIN) {
      const how = waiting.has(key) ? 'itself' : `a chain of more than ${LONGEST_CHAIN} keys`
      place.at(key).refuse(`${quote(key)} is filled in from ${how}; env[key] reads only this file's own keys`)
      return ''
    }
    waiting.add(key)
    const text = fillIn(String(data[key]), lookUp, place.at(key))
    waiting.delete(key)
    const isTooLong = text.length > Math.max(LONGEST_VALUE, String(data[key]).length)
    if (isTooLong) place.at(key).refuse(`${quote(key)} is too long once it is filled in`)
    filled.set(key, isTooLong ? '' : text)
    return isTooLong ? '' : text
  }
  const lookUp: LookUp = {
    get: (key) => outer.get(key) ?? (Object.hasOwn(data, key) ? filledIn(key) : undefined),
    keys: () => [...outer.keys(), ...Object.keys(data)],
  }
  const [values, exported] = [new Map<string, string>(), new Map<string, string>()]
  for (const [key, value] of Object.entries(data)) {
    if (value === null || !isScalar(value))
      place.at(key).refuse(`${quote(key)} must be one value; write '' for empty text, or ~/ for the home folder`)
    else if (/^$|[=\0]/.test(key)) place.at(key).refuse(`${quote(key)} cannot be a variable`)
    const token = wholeToken(String(value), place.at(key))
    reviewText([token])
    values.set(key, filledIn(key))
    const paths = /PATH$/i.test(key) ? filledIn(key).split(delimiter) : [filledIn(key)]
    exported.set(key, paths.map((path) => withHome(token, path)).join(delimiter))
  }
  return { values, exported }
}

/** Where placeholders get their values. */
interface LookUp {
  get(key: string): string | undefined
  keys(): Iterable<string>
}

const PLACEHOLDER = /(?<!\b(?:process|import\.meta|Bun|Deno)\??\.)env\[([^[\]]*)\]/g

/** Replaces the placeholders in one pass. */
export function fillIn(word: string, variables: LookUp, place: Pick<Place, 'refuse'>): string {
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

/** Writes out the `~` that starts a path, alone or after `--out=`, unless it is quoted. `filled` is the token's value. */
function withHome({ text, bare, expandable, isWhole }: Token, filled: string): string {
  const name = /^[\w-]+=/.exec(text)?.[0] ?? ''
  const path = filled.slice(name.length)
  if (bare === '~') return expandHome(filled)
  // Double quotes around a placeholder, or around a whole value, are habit rather than a wish for a folder named `~`.
  const isOpen = isWhole || text.startsWith('env[', name.length) ? expandable !== '' : bare[name.length] === '~'
  return isOpen && path !== '~' ? name + expandHome(path) : filled
}

/** The argument that a word becomes. It is filled in after splitting, so a value never becomes several. */
export const argumentOf = (token: Token, variables: Variables): string =>
  withHome(token, fillIn(token.text, variables, { refuse: (reason) => token.place.refuse(reason, token.start) }))
