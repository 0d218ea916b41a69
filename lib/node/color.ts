// Reads the option by which a program's users choose colour.
import { givenFor, type Line } from '../../combinators/engine/index.js'
import { isSwitch, mainName, type OptionNode } from '../../combinators/grammar/tree.js'
import { boolean } from '../../combinators/values/boolean.js'
import type { Env } from '../system/io.js'

/** `auto`, and any other word that is neither on nor off, gives `undefined`. */
function isOn(text: string): boolean | undefined {
  if (/^(?:always|never)$/i.test(text)) return /^always$/i.test(text)
  const value = boolean().read(text)
  return '_tag' in value && value._tag === 'Right' ? value.right : undefined
}

function colorBy(option: OptionNode, name: string, text: string | undefined): boolean | undefined {
  const isSet = isOn(text ?? String(option.bare))
  if (!isSwitch(option) || isSet === undefined) return isSet
  if (option.negations.length > 0) return isSet !== option.negations.includes(name)
  // A flag with no negation either asks for colour, as --color does, or turns it off, as --no-color and --plain do.
  return isSet ? /^--(?:force-)?colou?rs?$/.test(mainName(option)) : undefined
}

/** What the option says about colour. Its variable is looked up here too, since help is given without the sources. */
export function colorChosenIn(line: Line, option: OptionNode, env: Env): boolean | undefined {
  const typed = givenFor(line, option).findLast(({ isBroken }) => !isBroken)
  if (typed) return colorBy(option, typed.name, typed.text)
  const text = [option.env ?? []]
    .flat()
    .map((name) => env[name])
    .find(Boolean)
  return text ? colorBy(option, mainName(option), text) : undefined
}
