import { splitLine } from 'argweave'
import { test } from 'uvu'
import { expectResult, fault } from '../../support/cases.js'

const malformed = fault('malformed-input')
for (const [text, expected] of [
  ['', []],
  [' a\tb\r\nc ', ['a', 'b', 'c']],
  [`a"b c"'d e' '' ""`, ['ab cd e', '', '']],
  [String.raw`a\ b \' "\"\\\$\n" '\'`, ['a b', "'", '"\\$\\n', '\\']],
  ['a\\\nb "c\\\nd" \\\n e', ['ab', 'cd', 'e']],
  ["a#b '#c' # don't\nd", ['a#b', '#c', 'd']],
  ['$HOME ~ * `x` a|b >c;', ['$HOME', '~', '*', '`x`', 'a|b', '>c;']],
  ['"a\nb" a\u00a0b', ['a\nb', 'a\u00a0b']],
  ['__proto__', ['__proto__']],
  ['"__proto__', malformed],
  ["a 'b", fault('malformed-input', { message: /single quote/ })],
  ['"a\\"', malformed],
  ['a\\', fault('malformed-input', { message: /backslash/ })],
]) {
  test(`splitLine: ${JSON.stringify(text)}`, () => expectResult(splitLine(text), expected))
}

test.run()
