// How help breaks its lines.
import { deepStrictEqual } from 'node:assert/strict'
import { object, program } from 'argweave'
import { formatHelp } from 'argweave/help'
import { test } from 'uvu'

function wrapped(description, color = false) {
  const help = formatHelp(program('app', object({})).describe(description), [], { width: 30, color })
  return help.split('\n\n')[0].split('\n').slice(1)
}

test('a word is cut only when it is wider than a line, and then as seldom as can be', () => {
  const [a, b] = [(count) => 'a'.repeat(count), (count) => 'b'.repeat(count)]
  deepStrictEqual(wrapped(`${a(10)} ${b(30)}`), [a(10), b(30)])
  deepStrictEqual(wrapped(`${a(10)} ${b(40)}`), [`${a(10)} ${b(19)}`, b(21)])
  deepStrictEqual(wrapped(`${a(10)} ${b(55)}`), [a(10), b(30), b(25)])
})

test('wide characters take two columns and are never torn apart', () => {
  deepStrictEqual(wrapped(`a${'🇳🇴'.repeat(16)}`), [`a${'🇳🇴'.repeat(14)}`, '🇳🇴🇳🇴'])
  deepStrictEqual(wrapped('e\u0301'.repeat(31)), ['e\u0301'.repeat(30), 'e\u0301'])
})

test('a colour ends with its line and begins again on the next', () => {
  const bold = (text) => `\u001b[1m${text}\u001b[0m`
  const word = 'x'.repeat(20)
  deepStrictEqual(wrapped(`${bold(`${word} ${word}`)} ${word}`, true), [bold(word), bold(word), word])
})

test('an item of a list hangs', () => {
  const words = 'one two three four five six seven'
  deepStrictEqual(wrapped(`- ${words}\n  * ${words}\n10. ${words}\n-x ${words}`), [
    '- one two three four five six',
    '  seven',
    '  * one two three four five',
    '    six seven',
    '10. one two three four five',
    '    six seven',
    '-x one two three four five six',
    'seven',
  ])
})

test.run()
