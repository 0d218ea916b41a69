// A step's `if`: true, false, or a sentence that is only a note.
import { quote } from '../../../combinators/errors/text.js'
import type { Place } from './place.js'
import { fillIn, type Variables } from './variables.js'

/** What the text says, if it is one of the words for true or false. */
export function truthOf(text: string): boolean | undefined {
  if (/^(?:true|yes|on|1)$/i.test(text)) return true
  return /^(?:false|no|off|0|)$/i.test(text) ? false : undefined
}

/** Whether the text has the marks of a test that something is meant to work out, as in `stage == prod` or `test -f x`. */
export const isExpression = (text: string): boolean =>
  /[=<>&|$`{}[\]]|^!|\w\(|(?:^|\s)--?[a-z]|^(?:not )?(?:true|false)\b|^\.{0,2}\//i.test(text)

/** One word of ASCII, such as `flase` or `never`, is no sentence. Some scripts write a sentence without spaces. */
const isSentence = (text: string): boolean => !isExpression(text) && /[^!-~]/.test(text)

/** Whether the step runs, or `undefined` if the text is only a note. */
export function readCondition(written: string, variables: Variables, place: Place): boolean | undefined {
  const text = written.trim()
  const filled = fillIn(text, variables, place)
  const truth = truthOf(filled.trim())
  if (truth !== undefined || isSentence(text)) return truth
  const isLookup = /^env\[[^[\]]*\]$/.test(text)
  // An unknown key has been refused already.
  if (isLookup && filled === text) return false
  const what = isLookup ? `${text} is ${quote(filled)}` : `${quote(text)} is not worked out`
  place.refuse(`'if' must be true or false, and ${what}; write one of those, or env[key] for a key that holds one`)
  return false
}
