// The part of GNU find's language that the specs use, with an inverse for every map.
import { choice, integer, lazy, literal, object, oneOf, option, positional, rest, sequence, string } from 'argweave'

const tagged = (is, grammar) =>
  grammar.map(
    (of) => ({ is, of }),
    ({ of }) => of,
  )
const bare = (is) =>
  literal(is).map(
    () => ({ is }),
    () => is,
  )

/** One operand, or several joined by an operator. */
const joined = (is, operand, further) =>
  sequence(operand, further.many()).map(
    ([first, more]) => (more.length > 0 ? { is, of: [first, ...more] } : first),
    (value) => (value.is === is ? [value.of[0], value.of.slice(1)] : [value, []]),
  )

const unsaid = (word, grammar, usual) =>
  sequence(word, grammar).map(
    ([, value]) => value,
    (value) => [usual, value],
  )

const primary = oneOf(
  sequence(
    '(',
    lazy(() => any, { name: 'expression' }),
    ')',
  ),
  tagged(
    'not',
    unsaid(
      literal('!', '-not'),
      lazy(() => primary, { name: 'test' }),
      '!',
    ),
  ),
  tagged('-name', option('-name', string())),
  tagged('-size', option('-size', string())),
  tagged('-type', option('-type', choice(['f', 'd']))),
  tagged('-exec', sequence('-exec', rest('command', { until: [';'] }), ';')),
  ...['-empty', '-true', '-false'].map(bare),
)
const all = joined('and', primary, unsaid(literal('-a', '-and').optional(), primary, undefined))
const any = joined('or', all, unsaid(literal('-o', '-or'), all, '-o'))

export const findGrammar = object({
  paths: positional('path', string()).many(),
  depth: option('-maxdepth', integer({ min: 0 })).optional(),
  expression: any.optional(),
})
