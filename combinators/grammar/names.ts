import { rejectGrammar } from '../errors/errors.js'
import { quote } from '../errors/text.js'
import { rejectNotation } from './notation.doors.js'
import { NOTHING, type OptionNode } from './tree.js'

// Spelt out, because an expression with `\p{Cc}` takes far longer to compile, and these run at every start.
const CONTROL = '\\0-\\x1f\\x7f-\\x9f'
const LETTER = `[^\\s=[\\]<>${CONTROL}]`
const OPTION_NAME = new RegExp(`^--?(?:\\[no-\\])?(?!-)${LETTER}+$`, 'u')
const NAME = new RegExp(`^[^-\\s${CONTROL}][^${CONTROL}]*$`)

/** Whether the text can name a program or a positional: it starts with no dash or space, and can be printed. */
export const isName = (name: unknown): name is string => typeof name === 'string' && NAME.test(name)

/** The names, and what follows them: `=PORT`, or `<port>` as help prints it. */
function splitAtValue(text: string): [names: string, placeholder: string | undefined] {
  if (/[<[]/.test(text)) {
    // After `--name=`, any text may name the value, so there `lint` gives the advice instead.
    if (/^[^=]*[<[].*(?:\]|\.\.\.>?)\s*$/.test(text)) rejectNotation(text.trim())
    const [, names, values] = /^([^=<]+)=?((?:<[^<>]+>\s*)+)$/.exec(text) ?? []
    if (names && values) return [names, values.trim().slice(1, -1).replace(/>\s*</g, ' ')]
  }
  const equals = text.indexOf('=')
  return equals < 0 ? [text, undefined] : [text.slice(0, equals), text.slice(equals + 1)]
}

/** Reads a declaration such as `'-p, --port <port>'`, `'-p, --port=PORT'` or `'--[no-]milk'`. */
export function readOptionNames(declaration: string): Pick<OptionNode, 'names' | 'negations' | 'placeholder'> {
  const text = String(declaration)
  const [listed, placeholder] = splitAtValue(text)
  let negations: readonly string[] = NOTHING
  const names = listed.split(/[,|]/).map((written) => {
    const name = written.trim()
    if (!OPTION_NAME.test(name) || placeholder === '' || (placeholder && /[,|]\s*-/.test(placeholder))) {
      rejectGrammar(`Write the names in ${quote(text)} like '-p, --port=PORT', each with its dashes.`)
    }
    if (!name.includes('[')) return name
    negations = [...negations, name.replace('[no-]', 'no-')]
    return name.replace('[no-]', '')
  })
  return { names, negations, placeholder }
}

/** Gives back a name that a command may have, or throws. */
export function checkedCommandName(name: string): string {
  if (isName(name) && !/\s/.test(name)) return name
  return rejectGrammar(`Name the command ${quote(String(name))} with one word that has no leading dash.`)
}

/** Reads a prefix, after which `if=FILE` and `-Xmx<SIZE>` name the value for help. */
export function readPrefix(declaration: string): Pick<OptionNode, 'names' | 'placeholder'> {
  const [, prefix = '', named, capitals] = /^(.*?)(?:<(.+)>|(?<==)([A-Z][A-Z\d_]*))?$/s.exec(String(declaration)) ?? []
  if (prefix === '--' || !isName(`x${prefix}`) || !/^\S+$/.test(prefix)) {
    rejectGrammar(
      `Give prefixed() the text that starts the token, such as 'if=' or '+', not ${quote(String(declaration))}.`,
    )
  }
  return { names: [prefix], placeholder: named ?? capitals }
}
