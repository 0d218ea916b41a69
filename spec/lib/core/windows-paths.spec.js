// The rule that tells a Windows path from POSIX quoting, as a response file shows it on any system.
import { deepStrictEqual } from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { program, rest } from 'argweave'
import { run } from 'argweave/node'
import { test } from 'uvu'
import { scratch } from '../../support/system.js'

const { raw } = String
const file = join(scratch({}), 'words')
const app = program('app', rest('words'))

async function wordsIn(text) {
  writeFileSync(file, `-- ${text}`)
  const words = []
  await run(app, (result) => void words.push(...result), { argv: [`@${file}`], responseFiles: true, embedded: true })
  return words
}

/** Each row is a text, and its words with a `¦` between them. */
const check = (name, rows) =>
  test(name, async () => {
    for (const [text, words] of rows) deepStrictEqual(await wordsIn(text), words.split('¦'), text)
  })

check('a path keeps its backslashes', [
  [raw`scripts\build.js C:\dir\file \\server\share`, raw`scripts\build.js¦C:\dir\file¦\\server\share`],
  ['C:\\a\\ .\\b\\ c\\d\\ e\\\nf', 'C:\\a\\¦.\\b\\¦c\\d\\¦e\\¦f'],
  [raw`src\ out\x lib\ C:\y`, raw`src\¦out\x¦lib\¦C:\y`],
])

check('a path keeps its apostrophes', [
  ["C:\\Users\\O'Brien\\a\r\nC:\\Users\\O'Brien\\b", raw`C:\Users\O'Brien\a¦C:\Users\O'Brien\b`],
  [raw`x\James'\a x\James'\b 'c d'`, raw`x\James'\a¦x\James'\b¦c d`],
  [raw`O'Brien\a --to=O'Brien\b`, raw`O'Brien\a¦--to=O'Brien\b`],
  [raw`C:\'90s\a C:\'90s\b`, raw`C:\'90s\a¦C:\'90s\b`],
  [raw`"C:\My Files"\Zoë's`, raw`C:\My Files\Zoë's`],
])

check('a quoted path may end in a backslash', [
  [raw`".\my dir\" ".\b c\"`, '.\\my dir\\¦.\\b c\\'],
  [raw`"my dir\" --to="b c\" x`, 'my dir\\¦--to=b c\\¦x'],
  ['"a b\\"\n"c\\d e\\"\n"\\"', 'a b\\¦c\\d e\\¦\\'],
  [raw`"--to=C:\a b\" "\\server\share" "app\routes\$id"`, raw`--to=C:\a b\¦\\server\share¦app\routes\$id`],
])

check('what is no path is read as a shell would', [
  [raw`a\ b\ c it\'s 'it'\''s'`, "a b c¦it's¦it's"],
  [raw`"say \"hi\"" "5\" disk" "{\"a\": \"b\"}" "\" x"`, 'say "hi"¦5" disk¦{"a": "b"}¦" x'],
  [raw`"a\\b" "a\\" ".\\a" "\\\\host\\x" "a\$b" "a\n \$b"`, raw`a\b¦a\¦.\a¦\\host\x¦a$b¦a\n $b`],
  [raw`-F'\t' -e'a\tb c' C:\'Program Files'\x`, raw`-F\t¦-ea\tb c¦C:\Program Files\x`],
  ['a \\\n b "c\\\nd"', 'a¦b¦cd'],
])

test('a word of megabytes is read', async () => {
  const long = 'a'.repeat(5_000_000)
  deepStrictEqual(await wordsIn(`${long}\\b "x\\${long}" ${long}''`), [`${long}\\b`, `x\\${long}`, long])
})

test.run()
