// A language that is derived from the English catalogue and has no Latin letter, so that any English stands out.
import { englishMessages } from 'argweave/help'

const [CYRILLIC_A, PRIVATE_USE] = [0x410, 0xe000]
const letterFor = (latin) => String.fromCharCode(CYRILLIC_A + latin.charCodeAt(0) - 'A'.charCodeAt(0))

/** English, letter for letter in the pseudo-language. */
export const pseudo = (text) => text.replace(/[A-Za-z]/g, letterFor)

// Their argument picks a word, where any other is a fact to be shown as it is.
const TAKING_A_KIND = ['aPath', 'anExistingPath']

/** Translates a text's own words and none of its facts, so that English which is handed to it stays English. */
function translated(english, args) {
  const facts = []
  function hide(fact) {
    if (typeof fact === 'string') return fact && String.fromCharCode(PRIVATE_USE + facts.push(fact) - 1)
    if (Array.isArray(fact)) return fact.map(hide)
    if (typeof fact !== 'object') return fact
    return Object.fromEntries(Object.entries(fact).map(([key, inner]) => [key, hide(inner)]))
  }
  return pseudo(english(...args.map(hide))).replace(
    /[\ue000-\uf8ff]/g,
    (mark) => facts[mark.charCodeAt(0) - PRIVATE_USE],
  )
}

const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]))

const called = new Set()

/** Every section of the catalogue in the pseudo-language. */
export const pseudoMessages = mapValues(englishMessages, (section, name) =>
  mapValues(section, (english, key) => {
    if (typeof english === 'string') return pseudo(english)
    return (...args) => {
      called.add(`${name}.${key}`)
      return TAKING_A_KIND.includes(key) ? pseudo(english(...args)) : translated(english, args)
    }
  }),
)

/** The keys of a section whose function has not been called, or whose text is not in the output. */
export const unusedKeys = (name, output) =>
  Object.entries(pseudoMessages[name]).flatMap(([key, text]) =>
    (typeof text === 'string' ? output.toLowerCase().includes(text.toLowerCase()) : called.has(`${name}.${key}`))
      ? []
      : key,
  )
