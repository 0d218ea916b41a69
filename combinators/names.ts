import { rejectGrammar } from './errors.js'
import { quote } from './text.js'
import { NOTHING, type OptionNode } from './tree.js'

const OPTION_NAME = /^(?:-[^-\s=[\]<>\p{Cc}]|--(?:\[no-\])?[^-\s=[\]<>\p{Cc}][^\s=[\]<>\p{Cc}]*)$/u
const COMMAND_NAME = /^[^-\s\p{Cc}][^\s\p{Cc}]*$/u

/** Reads a declaration such as `'-p, --port=PORT'` or `'--[no-]milk'`. */
export function readOptionNames(declaration: string): Pick<OptionNode, 'names' | 'negations' | 'placeholder'> {
  const text = String(declaration)
  const equals = text.indexOf('=')
  const placeholder = equals < 0 ? undefined : text.slice(equals + 1)
  const names: string[] = []
  let negations: readonly string[] = NOTHING
  for (const written of (equals < 0 ? text : text.slice(0, equals)).split(/[,|]/)) {
    const name = written.trim()
    if (!OPTION_NAME.test(name) || placeholder === '' || /[,|]\s*-/.test(placeholder ?? '')) {
      rejectGrammar(
        `Write the names in ${quote(text)} like '-p, --port=PORT': one letter after '-', a word after '--'.`,
      )
    }
    const negatable = name[2] === '['
    if (negatable) negations = [...negations, `--no-${name.slice(7)}`]
    names.push(negatable ? `--${name.slice(7)}` : name)
  }
  return { names, negations, placeholder }
}

/** Gives back a name that a command may have, or throws. */
export function checkedCommandName(name: string): string {
  if (typeof name === 'string' && COMMAND_NAME.test(name)) return name
  return rejectGrammar(`Name the command ${quote(String(name))} with one word that has no leading dash.`)
}
