import { rejectGrammar } from '../errors/errors.js'
import { quote } from '../errors/text.js'

// Other libraries say in the names that a value may repeat or be left out: `<x...>`, `<x>...`, `[x]`, `[=x]`.
const REPEATED = /^([^=<]+?)\s*<([^<>]+?)(?:\.\.\.>|>\.\.\.)$/
const OPTIONAL = /^([^=<]+?)(\s+\[|\[=)<?([^[\]]+?)>?(\.\.\.)?\](\.\.\.)?$/

/** Here a modifier says those things, so such a declaration is answered with the call to write. */
export function rejectNotation(text: string): void {
  const advise = (names: string | undefined, value: string | undefined, modifiers: string): never =>
    rejectGrammar(`In place of ${quote(text)}, write option('${names} <${value}>', …)${modifiers}.`)
  const variadic = '.variadic({ append: true })'
  const repeated = REPEATED.exec(text)
  if (repeated) advise(repeated[1], repeated[2], variadic)
  const [, names, opening = '', value, dotsInside, dotsAfter] = OPTIONAL.exec(text) ?? []
  if (dotsInside || dotsAfter) advise(names, value, `${variadic}.implicit(true)`)
  if (names) advise(names, value, opening.includes('=') ? '.implicit(true)' : '.implicit(true, { detached: true })')
}
