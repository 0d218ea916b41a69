// The operands of `test` and `expr` may look like anything: an operator, an option or `--`. Generated lines go to the
// GNU programs and to our grammars, whose results are then evaluated. Each grammar begins with the program's name, as
// only a part that has begun gives a verbatim positional every token.
import { deepStrictEqual, ok } from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { lazy, oneOf, parse, positional, sequence, string } from 'argweave'
import fc from 'fast-check'
import { test } from 'uvu'
import { pick, settings } from '../support/generate.js'

const real = (name, line) => spawnSync(name, line, { encoding: 'utf8', env: { PATH: process.env.PATH, LC_ALL: 'C' } })
const isGnu = real('expr', ['--version']).stdout?.includes('GNU')
const withGnu = isGnu || process.env.CI ? test : test.skip

const flat = (...parts) => fc.tuple(...parts).map((tokens) => tokens.flat())
const operator = (table) => oneOf(...Object.keys(table)).map((name) => table[name])
// Once `--` is a literal it no longer ends the options, which these programs do not have.
const any = oneOf('--', positional('operand', string()).verbatim())

// A grammar gives a function that evaluates the line, and throws where an operand is no number.
function integerIn(text) {
  if (!/^-?\d+$/.test(text)) throw new RangeError('not an integer')
  return Number(text)
}

function evaluated(grammar, line) {
  try {
    return parse(grammar, line).right?.()
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw error
  }
}

/** Compares the two on the named lines and on generated ones, of which a good share must be accepted and refused. */
function compare(lines, examples, ours, theirs) {
  const seen = { accepted: 0, refused: 0 }
  const property = fc.property(lines, (line) => {
    const expected = theirs(line)
    deepStrictEqual(ours(line), expected)
    seen[expected === undefined ? 'refused' : 'accepted']++
  })
  fc.assert(property, { ...settings(400), examples: examples.map((line) => [line.split(' ')]) })
  ok(seen.accepted > 100 && seen.refused > 50, JSON.stringify(seen))
}

// POSIX defines `test` by the number of its arguments, up to four.
const unary = operator({ '-z': (text) => text === '', '-n': (text) => text !== '' })
const binary = operator({
  '=': (one, other) => one === other,
  '!=': (one, other) => one !== other,
  '-eq': (one, other) => integerIn(one) === integerIn(other),
  '-lt': (one, other) => integerIn(one) < integerIn(other),
})
const not = (inner) => sequence('!', inner).map((holds) => () => !holds())
const ofOne = any.map((text) => () => text !== '')
const ofTwo = oneOf(
  not(ofOne),
  sequence(unary, any).map(
    ([holds, text]) =>
      () =>
        holds(text),
  ),
)
const ofThree = oneOf(
  sequence(any, binary, any).map(
    ([one, holds, other]) =>
      () =>
        holds(one, other),
  ),
  not(ofTwo),
  sequence('(', ofOne, ')'),
)
const ofFour = oneOf(not(ofThree), sequence('(', ofTwo, ')'))
const testGrammar = sequence('test', oneOf(ofFour, ofThree, ofTwo, ofOne).optional()).map(
  (holds) => holds ?? (() => false),
)

withGnu('test, with any operands', () => {
  const word = pick('x', '', '1', '-7', '-y', '--', '--help', '=', '!=', '-eq', '!', '(', ')', '-z', '-n', 'test')
  const simple = fc.oneof(flat(word), flat(pick('-z', '-n'), word), flat(word, pick('=', '!=', '-eq', '-lt'), word))
  const lines = fc
    .oneof(simple, flat(pick('!'), simple), flat(pick('('), simple, pick(')')), fc.array(word, { maxLength: 4 }))
    .filter((line) => line.length <= 4)
  compare(
    lines,
    ['x = -y', '-z --', '-- = --', '-- x', '! = !', '( = )', '! ! !', '-n'],
    (line) => evaluated(testGrammar, ['test', ...line]),
    (line) => [true, false][real('test', line).status],
  )
})

const isNull = (text) => /^(-?0+)?$/.test(text)
const arithmetic = (apply) => (one, other) => String(apply(integerIn(one()), integerIn(other())))
const comparison = (holds) => (one, other) => {
  const texts = [one(), other()]
  return holds(...(texts.every((text) => /^-?\d+$/.test(text)) ? texts.map(Number) : texts)) ? '1' : '0'
}
const orZero = (text) => (isNull(text) ? '0' : text)

/** The operators of `expr`, the tightest first. `&` and `|` evaluate their second operand only if they need it. */
const LEVELS = [
  { '*': arithmetic((one, other) => one * other) },
  { '+': arithmetic((one, other) => one + other), '-': arithmetic((one, other) => one - other) },
  { '=': comparison((one, other) => one === other), '<': comparison((one, other) => one < other) },
  { '&': (one, other) => (isNull(one()) || isNull(other()) ? '0' : one()) },
  { '|': (one, other) => (isNull(one()) ? orZero(other()) : one()) },
]

// A keyword is an operand only after `+`.
const plain = positional('operand', string({ pattern: /^(?!(\+|length|\(|\))$)/ })).verbatim()
const term = oneOf(
  oneOf(sequence('+', any), plain).map((text) => () => text),
  sequence(
    'length',
    lazy(() => term),
  ).map((text) => () => String(text().length)),
  sequence(
    '(',
    lazy(() => expression),
    ')',
  ),
)
const expression = LEVELS.reduce(
  (operand, level) =>
    sequence(operand, sequence(operator(level), operand).many()).map(([first, more]) =>
      more.reduce(
        (left, [apply, right]) =>
          () =>
            apply(left, right),
        first,
      ),
    ),
  term,
)
const exprGrammar = sequence('expr', expression)

withGnu('expr, with any operands', () => {
  const operators = pick(...LEVELS.flatMap(Object.keys))
  const word = fc.oneof(
    pick('0', '1', '2', '-7'),
    pick('x', '', '-y', '--', '--help', '+', 'length', '(', ')', '=', '*'),
  )
  const { lines } = fc.letrec((tie) => ({
    lines: fc.oneof(
      { maxDepth: 3 },
      flat(word),
      flat(pick('+', 'length'), word),
      flat(pick('('), tie('lines'), pick(')')),
      flat(tie('lines'), operators, tie('lines')),
      flat(tie('lines'), operators, tie('lines')),
    ),
  }))
  function theirs(line) {
    // `expr` drops a first `--`, and reads no option after it.
    const { status, stdout } = real('expr', ['--', ...line])
    return status < 2 ? stdout.slice(0, -1) : undefined
  }
  compare(
    lines,
    ['+ length', '+ + = + +', '1 - 2 - 3', '= = =', 'length --', '1 +', '( 1'],
    (line) => evaluated(exprGrammar, ['expr', ...line]),
    theirs,
  )
})

test.run()
