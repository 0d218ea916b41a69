// Reads TOML. The library gives `1.10` as 1.1 and a date as a Date, so a second reading recovers their text.
import { parse, TomlDate } from 'smol-toml'
import { isMap, Written } from '../../../combinators/values/written.js'
import { type DataFile, MAX_DEPTH, scaledToHeap } from './data-file.js'

// A string that never ends is one token too, so that the text is passed over only once.
const TOKEN = new RegExp(
  [
    '#[^\\n]*',
    String.raw`"""[^"\\]*(?:(?:\\.|"(?!""))[^"\\]*)*"{0,5}`,
    "'''.*?(?:'{3,5}|$)",
    String.raw`"[^"\\]*(?:\\.[^"\\]*)*"?`,
    "'[^']*'?",
    String.raw`(?:\d{4}-\d\d-\d\d (?=\d\d:))?[\w.:+-]+`,
    String.raw`[=,[\]{}]`,
  ].join('|'),
  'gs',
)

/** The same document with every number and date in quotes. */
function withValuesQuoted(file: DataFile): string {
  const most = scaledToHeap(1_000_000)
  const pieces: string[] = []
  // The brackets of values that are open. Those of a table's header are not among them.
  const open: string[] = []
  let isValue = false
  let copied = 0
  // Each escape takes room on the stack of the regular expression.
  let count = file.text.split('\\', most).length
  if (count >= most) file.refuseSize(file.say.tooManyTokens(most))
  for (const { 0: token, index } of file.text.matchAll(TOKEN)) {
    const isBare = /^[\w.:+-]/.test(token)
    // Each dot of a key makes a table.
    count += isBare && !isValue ? token.split('.', most).length : 1
    if (count > most) file.refuseSize(file.say.tooManyTokens(most))
    if (token[0] === '#') continue
    if (isValue && isBare && token !== 'true' && token !== 'false') {
      pieces.push(file.text.slice(copied, index), `"${token}"`)
      copied = index + token.length
    }
    if (token === ']' || token === '}') open.pop()
    else if (isValue && (token === '[' || token === '{')) open.push(token)
    if (open.length > MAX_DEPTH) file.refuse(index, file.say.nestedPastLimit(MAX_DEPTH))
    isValue = token === '=' || ((token === '[' || token === ',') && open.at(-1) === '[')
  }
  return pieces.join('') + file.text.slice(copied)
}

function parsed(file: DataFile, text: string): unknown {
  try {
    return parse(text, { integersAsBigInt: 'asNeeded' })
  } catch (thrown) {
    const { line, message } = Object(thrown)
    if (typeof line !== 'number') throw thrown
    // The first line of the message is in fixed words; the rest quotes the file.
    const [, detail = ''] = /: (.*)/.exec(message) ?? []
    return file.refuseSyntax(line, file.say.notValid('TOML', detail))
  }
}

/** The values, each with the text at the same place of the second reading. A date or time without a zone is only its text. */
function withTexts(file: DataFile, value: unknown, text: unknown, depth: number): unknown {
  if (typeof value === 'number' || typeof value === 'bigint') return new Written(String(text), Number(value))
  // The library cuts a time off at the millisecond, as TOML prescribes.
  if (value instanceof TomlDate && !value.isLocal()) return new Written(String(text), text, new Date(value.getTime()))
  const inner = (key: string | number): unknown => withTexts(file, Object(value)[key], Object(text)[key], depth + 1)
  if (depth > MAX_DEPTH) file.refuseSize(file.say.nestedPastLimit(MAX_DEPTH))
  if (Array.isArray(text)) return text.map((_, at) => inner(at))
  return isMap(text) ? Object.fromEntries(Object.keys(text).map((key) => [key, inner(key)])) : text
}

/** The data of a TOML file. */
export function tomlDataOf(file: DataFile): unknown {
  const quoted = withValuesQuoted(file)
  const values = parsed(file, file.text)
  return withTexts(file, values, quoted === file.text ? values : parsed(file, quoted), 0)
}
