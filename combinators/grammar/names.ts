import { rejectGrammar } from '../errors/errors.js'
import { quote } from '../errors/text.js'
import { NOTHING, type OptionNode } from './tree.js'

// Spelt out, because an expression with `\p{Cc}` takes far longer to compile, and these run at every start.
const CONTROL = '\\0-\\x1f\\x7f-\\x9f'
const LETTER = `[^\\s=[\\]<>${CONTROL}]`
const OPTION_NAME = new RegExp(`^(?:-(?!-)${LETTER}|--(?:\\[no-\\])?(?!-)${LETTER}+)$`, 'u')
const NAME = new RegExp(`^[^-\\s${CONTROL}][^${CONTROL}]*$`)

/** Whether the text can name a program or a positional: it starts with no dash or space, and can be printed. */
export const isName = (name: unknown): name is string => typeof name === 'string' && NAME.test(name)

/** Reads a declaration such as `'-p, --port=PORT'` or `'--[no-]milk'`. */
export function readOptionNames(declaration: string): Pick<OptionNode, 'names' | 'negations' | 'placeholder'> {
  const text = String(declaration)
  const equals = text.indexOf('=')
  const placeholder = equals < 0 ? undefined : text.slice(equals + 1)
  let negations: readonly string[] = NOTHING
  const names = (equals < 0 ? text : text.slice(0, equals)).split(/[,|]/).map((written) => {
    const name = written.trim()
    if (!OPTION_NAME.test(name) || placeholder === '' || (placeholder && /[,|]\s*-/.test(placeholder))) {
      rejectGrammar(
        `Write the names in ${quote(text)} like '-p, --port=PORT': one letter after '-', a word after '--'.`,
      )
    }
    const negatable = name[2] === '['
    if (negatable) negations = [...negations, `--no-${name.slice(7)}`]
    return negatable ? `--${name.slice(7)}` : name
  })
  return { names, negations, placeholder }
}

/** Gives back a name that a command may have, or throws. */
export function checkedCommandName(name: string): string {
  if (isName(name) && !/\s/.test(name)) return name
  return rejectGrammar(`Name the command ${quote(String(name))} with one word that has no leading dash.`)
}
