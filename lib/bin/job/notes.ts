// Any key that a step does not know is a note. This refuses the notes that were probably meant to do something.
import { quote } from '../../../combinators/errors/text.js'
import { isMap, isScalar } from '../../../combinators/values/written.js'
import { isExpression, truthOf } from './condition.js'
import type { Place } from './place.js'

/** The keys that a step acts on. */
export const KEYS: readonly string[] = ['cmd', 'args', 'cwd', 'env', 'if']

/** What other tools call them. */
const SYNONYMS: ReadonlyMap<string, RegExp> = new Map([
  ['cmd', /^(?:commands?|cmd\d+)$/],
  ['cwd', /^(?:cd|pwd|chdir|dir|directory|folder|work(?:ing)?[-_ ]?dir(?:ectory)?)$/],
  ['env', /^(?:environment|env[-_]?vars)$/],
  ['args', /^(?:argv|arguments)$/],
  ['if', /^(?:when|condition|unless|(?:only|run|skip)[-_]?if|skip|(?:en|dis)abled?)$/],
])

/** Words that are one slip from a key, and are good names for a note. */
const ORDINARY = new Set(['id', 'in', 'is', 'it', 'of', 'cid', 'cwe', 'end', 'orgs', 'arms', 'arts'])

/** Whether at most one letter is added, dropped, changed or swapped with its neighbour. */
function isOneSlip(typed: string, key: string): boolean {
  let same = 0
  while (same < key.length && typed[same] === key[same]) same++
  const [one, other] = [typed.slice(same), key.slice(same)]
  const isSwap = one === `${other[1]}${other[0]}${other.slice(2)}`
  return isSwap || one.slice(1) === other || one === other.slice(1) || one.slice(1) === other.slice(1)
}

/** The key that a name stands for, if it is that key, another tool's name for it, or a slip of the finger. */
export function keyMeantBy(name: string): string | undefined {
  // In braces, `cwd:web` without its space is a key with no value.
  const typed = name.toLowerCase().replace(/\s*[:=].*/s, '')
  const known = KEYS.find((key) => key === typed || SYNONYMS.get(key)?.test(typed))
  if (known || ORDINARY.has(typed)) return known
  const near = KEYS.filter((key) => isOneSlip(typed, key))
  // Beside a `cmd`, what is as near to both is the missing `cwd`.
  return near.includes('cwd') ? 'cwd' : near[0]
}

/** A note on one line. */
export function noteText(note: unknown): string {
  if (note === null || isScalar(note)) return String(note ?? '')
  const inner = Array.isArray(note)
    ? note.map(noteText)
    : Object.entries(Object(note)).map(([key, item]) => `${key}: ${noteText(item)}`)
  return inner.join(', ')
}

/** Whether the value would do something under the key that was meant. `environment: production` would not. */
function wouldAct(name: string, meant: string, note: unknown): boolean {
  const text = noteText(note).trim()
  if (meant === 'env') return isMap(note) || text.includes('=') || (Array.isArray(note) && note.some(isMap))
  if (meant !== 'if') return true
  const truth = truthOf(text)
  // A reason for skipping, as in `skip: broken on CI`, still asks to skip.
  if (/^(?:skip|disabled?)$/i.test(name)) return truth !== false
  if (truth !== undefined) return truth === /^(?:unless|skip)/i.test(name)
  return isExpression(text) || /^(?:never|manual)$/i.test(text)
}

/** The message for a line of `key` that was meant to be the key `inner` of a step. */
export const swallowed = (inner: string, key: string): string =>
  inner === 'cmd'
    ? `a step is indented under ${quote(key)}, so it would never run; line it up with the other steps`
    : `${quote(`${inner}:`)} is indented under ${quote(key)}, so it would not count; line it up with its step's other keys`

/** A key of a step that lies inside the note, as a key or as a line of its text. */
function keyInside(note: unknown): string | undefined {
  if (typeof note === 'string') return /\n\s*(?:- +)?(cmd|args|cwd|if):\s/.exec(note)?.[1]
  if (!Array.isArray(note) && !isMap(note)) return undefined
  const own = KEYS.find((key) => key !== 'env' && Object.hasOwn(note, key))
  return own ?? Object.values(note).map(keyInside).find(Boolean)
}

/** Refuses a note that may be a step or one of its settings. */
export function reviewNote(name: string, note: unknown, place: Place): void {
  const [inner, meant] = [keyInside(note), keyMeantBy(name)]
  if (inner) place.refuse(swallowed(inner, name))
  else if (meant === 'env' && name === meant && wouldAct(name, meant, note))
    place.refuse("'env' must be a map, with 'NAME: value' on each line")
  else if (meant && meant !== name && wouldAct(name, meant, note)) {
    const remedy = `did you mean ${quote(meant)}? If it is a note, give it another name`
    place.refuse(`${quote(name)} is only a note, and would change nothing; ${remedy}`)
  }
}
