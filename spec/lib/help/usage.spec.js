// Usage lines, and the rows of ordered parts.
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert/strict'
import {
  choice,
  command,
  constant,
  flag,
  integer,
  lazy,
  literal,
  merge,
  object,
  oneOf,
  option,
  positional,
  prefixed,
  program,
  rest,
  sequence,
  string,
} from 'argweave'
import { formatHelp, helpPage, manPage, markdown } from 'argweave/help'
import fc from 'fast-check'
import stringWidth from 'string-width'
import { test } from 'uvu'
import { programs } from '../../fixtures/ordered-grammars.js'
import { programs as generated, settings } from '../../support/generate.js'
import { exec, golden, needing } from '../../support/system.js'

const text = string()
const word = (name) => positional(name, text)
const valued = (name) => option(`${name}=V`, text)
const only = (name, ...values) => option(name, choice(values))

/** The usage line without the program's name, and then each definition. */
function usage(grammar, path) {
  const page = helpPage(program('app', grammar), path)
  const defined = ({ term, alternatives }) => `${term} = ${alternatives.map((way) => way.join(' ')).join(' | ')}`
  return [page.usage.slice(1).join(' '), ...page.definitions.map(defined)].join('\n')
}

/** Each row but that of `--help`, as its term, summary and facts. */
const rows = (grammar, path) =>
  helpPage(program('app', grammar, { helpOption: false }), path)
    .sections.flatMap(({ entries }) => entries)
    .map(({ term, summary, facts }) => [term, summary, ...facts].filter(Boolean).join('; '))

test('well-known tools', () => {
  golden(
    'help-ordered.txt',
    Object.values(programs)
      .map((app) => formatHelp(app))
      .join('\n=====\n\n'),
  )
})

test('they fit any width', () => {
  for (const app of Object.values(programs)) {
    for (let width = 24; width <= 100; width += 4) {
      for (const line of formatHelp(app, [], { width }).split('\n')) ok(stringWidth(line) <= width, `${width}: ${line}`)
    }
  }
})

needing(test, 'mandoc')('their manual pages pass mandoc, and define the named parts, as Markdown does', () => {
  for (const app of Object.values(programs))
    deepStrictEqual(exec('mandoc', ['-Tlint'], { input: manPage(app) }), { status: 0, stdout: '', stderr: '' })
  const definition = '<expression> = <test>... [-o <test>...]...'
  ok(exec('mandoc', ['-Tascii'], { input: manPage(programs.find) }).stdout.includes(definition))
  ok(markdown(programs.find).includes(`\n${definition}\n`))
})

for (const [expected, grammar] of [
  ['-- <path>...', word('path').some().afterDashes()],
  ['[rev] [-- <path>...]', object({ paths: word('path').many().afterDashes(), rev: word('rev').optional() })],
  ['-- <a> [b]...', object({ a: word('a').afterDashes(), b: rest('b').afterDashes() })],
  ['go -- <a> <b>', sequence('go', word('a').afterDashes(), word('b').afterDashes())],
  ['--arg <NAME> <VALUE>', option('--arg=NAME VALUE', text, text)],
  ['--at <N> <N>', option('--at=N', integer(), integer())],
  ['(--at <integer> <string>)...', option('--at', integer(), text).some()],
  ['if=<FILE>', prefixed('if=FILE', text)],
  ['[-Xmx<SIZE>]', prefixed('-Xmx<SIZE>', text).optional()],
  ['[+<string>]...', prefixed('+', text).many()],
  ['-var <V> [-auto-approve]', object({ variable: valued('-var'), approve: flag('-auto-approve') })],
  ['--tag [<V>...]', valued('--tag').variadic().implicit()],
  ['from <a> to <b>', sequence('from', word('a'), 'to', word('b'))],
  ["['force']", literal('force').optional()],
  ['[on | off]', oneOf(literal('on'), literal('off'), constant(0))],
  ["'[' <a>... ']' '...' '|'", sequence('[', word('a').some(), ']', '...', '|')],
  ['<a> [, <a>]...', sequence(word('a'), sequence(',', word('a')).many())],
  ['[-v]...', flag('-v').many()],
  ['<a>{2,4}', word('a').many({ min: 2, max: 4 })],
  ['<COMMAND>{2,3}', oneOf(command('a'), command('b')).many({ min: 2, max: 3 })],
  ['<a>{2,}', word('a').many({ min: 2 })],
  ['[<a>{1,3}]', word('a').many({ max: 3 })],
  ['[a]', word('a').many({ max: 1 })],
  ['(-p <V>){2}', valued('-p').many({ min: 2, max: 2 })],
  ['(<x> <y>){3,}', sequence(word('x'), word('y')).many({ min: 3 })],
  ['(on | off) <a>', sequence(oneOf('on', 'off'), word('a').verbatim())],
  ['([-a <V>] [-b <V>])...', object({ a: valued('-a').optional(), b: valued('-b').optional() }).many()],
  [
    '<c> (-a <V> | -b <V>)... <d>',
    object({ c: word('c'), rules: oneOf(valued('-a'), valued('-b')).some(), d: word('d') }),
  ],
  ['<c> [-v]', object({ c: word('c'), v: flag('-v') })],
  ['[-v] <COMMAND>', object({ action: command('go'), v: flag('-v') })],
  ['[-v] <tool> [args]...', object({ tool: word('tool'), v: flag('-v'), args: rest().verbatim() })],
  ['[-x] [args]...', object({ args: rest(), x: literal('-x').optional() })],
  ['with (add <n> | reset)', sequence('with', oneOf(command('add', word('n')), command('reset')))],
  ['<COMMAND>...', oneOf(command('a'), command('b')).some()],
  [
    '[-a] (-b <V> | -c <V>)',
    merge(object({ a: flag('-a') }), oneOf(object({ b: valued('-b') }), object({ c: valued('-c') }))),
  ],
  ['go <a>', sequence('go', flag('--debug').hidden(), word('a'))],
  [
    '(get <key> | (put | set) <key> <value>)',
    oneOf(
      object({ verb: positional('verb', choice(['get'])), key: word('key') }),
      object({ verb: positional('verb', choice(['put', 'set'])), key: word('key'), value: word('value') }),
    ),
  ],
]) {
  test(`usage: ${expected}`, () => strictEqual(usage(grammar), expected))
}

test('each alternative shows its own value, and the option is listed once with them all', () => {
  const format = oneOf(
    object({ format: only('--format', 'json'), pretty: flag('--pretty') }),
    object({ format: only('--format', 'csv'), delim: option('--delim=D', text) }),
  )
  strictEqual(usage(format), '(--format json [--pretty] | --format csv --delim <D>)')
  deepStrictEqual(rows(format), ['--format <choice>; required; values: json, csv', '--pretty', '--delim <D>; string'])
})

test('values that are described apart keep their descriptions in one row, and a secret one is not shown', () => {
  const described = oneOf(only('--as', 'a').describe('One'), only('--as', 'b').describe('Two'))
  deepStrictEqual(rows(described), ['--as <choice>; required'])
  match(formatHelp(program('app', described)), /\n +a {2}One\n +b {2}Two\n/)
  doesNotMatch(formatHelp(program('app', only('--pin', '1234').secret())), /1234/)
})

test('a row gives the bounds of a repetition, and says what is repeatable or taken as typed', () => {
  for (const [grammar, row] of [
    [word('a').many({ min: 2, max: 4 }), '<a>...; string; required; 2 to 4 times'],
    [word('a').many({ min: 2 }), '<a>...; string; required; at least 2 times'],
    [valued('-p').many({ max: 3 }), '-p <V>; string; at most 3 times'],
    [valued('-p').many({ min: 2, max: 2 }), '-p <V>; string; required; 2 times'],
    [valued('-p').many({ max: 1 }), '-p <V>; string'],
    [valued('-p').variadic({ append: true }).optional(), '-p <V>...; string; repeatable'],
    [word('a').verbatim(), '<a>; string; required; taken as typed'],
  ])
    deepStrictEqual(rows(grammar), [row])
  const app = program('app', word('a').many({ min: 2, max: 4 }))
  for (const manual of [manPage(app), markdown(app)]) match(manual, /<a>\{2,4\}.*2 to 4 times/s)
})

test('a positional that its alternative needs is not listed as optional', () => {
  deepStrictEqual(rows(oneOf(object({ file: word('file') }), object({ all: flag('--all') }))), [
    '<file>; string',
    '--all',
  ])
  const inBoth = oneOf(object({ a: valued('-a'), file: word('file') }), object({ b: valued('-b'), file: word('file') }))
  strictEqual(rows(inBoth)[0], '<file>; string; required')
})

test('one that a default stands in for is', () => {
  strictEqual(rows(oneOf(valued('--size').default('1'), word('size')))[0], '[size]; string')
  deepStrictEqual(rows(object({ size: word('size') }).optional()), ['[size]; string'])
})

test('an item inside an ordered part shows its variable too', () => {
  const grammar = object({
    outer: valued('-a').env('A'),
    inner: sequence('go', valued('-b').env('B'), word('c').env('C')),
  })
  deepStrictEqual(rows(grammar), [
    '<c>; string; required; env: C',
    '-a <V>; string; required; env: A',
    '-b <V>; string; required; env: B',
  ])
})

test('the members of a merge keep their groups, constraints and descriptions', () => {
  const logging = object({ quiet: flag('-q'), loud: flag('-l') })
    .conflicts('quiet', 'loud')
    .group('Logging')
  const login = object({ user: valued('-u').optional(), key: valued('-k').optional() }).together('user', 'key')
  const page = helpPage(program('app', merge(logging, login.describe('Who you are').group('Login'))))
  deepStrictEqual(
    page.sections.map(({ title }) => title),
    ['Logging', 'Login', 'Options'],
  )
  strictEqual(page.sections[1].description, 'Who you are')
  deepStrictEqual(page.rules, ['Give at most one of -q and -l.', 'Give -u and -k together, or not at all.'])
})

test('a constraint names a sequence as the usage line does', () => {
  const move = sequence('from', word('source'), 'to', word('target')).optional()
  const { rules } = helpPage(program('app', object({ force: flag('-f'), move }).requires('force', 'move')))
  deepStrictEqual(rules, ['-f needs from <source> to <target>.'])
})

test('a recursive part is shown once: by its name, else its key, else a plain word', () => {
  const nested = (naming) => {
    const item = oneOf(word('x'), sequence('(', lazy(() => item, naming).some(), ')'))
    return item
  }
  const definition = (name) => `<${name}>\n<${name}> = <x> | '(' <${name}>... ')'`
  strictEqual(usage(object({ key: nested({ name: 'item' }) })), definition('item'))
  strictEqual(usage(object({ nestedList: nested() })), definition('nested-list'))
  strictEqual(usage(nested()), definition('expression'))
  strictEqual(usage(object({ x: nested() })), definition('expression'))
})

test('it is the same part after modifiers copy it, or a function builds it again', () => {
  const build = () => oneOf(valued('-n'), sequence('!', lazy(build)))
  for (const grammar of [build(), build().map(String).group('Tests').local(), lazy(build)])
    strictEqual(usage(grammar), "<expression>\n<expression> = -n <V> | '!' <expression>")
})

test('two parts never share a name', () => {
  const part = (mark) => {
    const self = sequence(mark, lazy(() => self, { name: 'more' }).optional())
    return self
  }
  strictEqual(usage(sequence(part('a'), part('b'))), '<more> <b-more>\n<more> = a [more]\n<b-more> = b [b-more]')
})

test('a long part that stands in several places is named, so that help grows as the grammar does', () => {
  const shared = object({
    seek: valued('--seek'),
    length: valued('--length'),
    codec: valued('--codec'),
    map: valued('--map'),
  })
  strictEqual(
    usage(oneOf(sequence(shared, 'in'), sequence(shared, 'out')).some()),
    '(<settings> in | <settings> out)...\n<settings> = --seek <V> --length <V> --codec <V> --map <V>',
  )
  const sizeAt = (depth) => {
    let part = word('x')
    for (let level = 0; level < depth; level++) part = sequence(part, sequence(`op${level}`, part).many())
    return formatHelp(program('app', part)).length
  }
  ok(sizeAt(60) < 2.5 * sizeAt(30))
})

const series = (operand, ...operators) =>
  sequence(operand, sequence(oneOf(...operators.map((each) => literal(each))), operand).many())

test('levels of precedence are one series, and need no names', () => {
  const term = oneOf(
    sequence('length', word('text')),
    sequence(
      '(',
      lazy(() => sum),
      ')',
    ),
    word('number'),
  )
  const sum = series(series(series(term, ':'), 'x', '/'), '+', '-')
  strictEqual(
    usage(sum),
    "<expression>\n<expression> = <term> [(: | x | / | + | -) <term>]...\n<term> = length <text> | '(' <expression> ')' | <number>",
  )
  const implied = sequence(word('a'), sequence(literal('-a').optional(), word('a')).many())
  strictEqual(usage(series(implied, '-o')), '<a> [[-a | -o] <a>]...')
})

test('a part without a name is written out, or if that is impossible named after a word in it', () => {
  const request = object({ method: valued('--request'), header: valued('--header').many(), url: word('url') })
  const once = '--request <V> [--header <V>]... <url>'
  strictEqual(usage(series(request, '--next')), `${once} [--next ${once}]...`)
  const level = (operand, operator) => {
    const self = sequence(
      operand,
      sequence(
        operator,
        lazy(() => self),
      ).optional(),
    )
    return self
  }
  const { definitions } = helpPage(program('app', level(level(level(word('n'), 'pow'), 'and'), 'or')))
  deepStrictEqual(
    definitions.map(({ term }) => term),
    ['<expression>', '<term>', '<pow-term>'],
  )
  const sizeAt = (depth) => {
    let part = word('x')
    for (let at = 0; at < depth; at++) part = sequence(part, `op${at}`, part)
    const help = formatHelp(program('app', part))
    doesNotMatch(help, /-\d+>/)
    return help.length
  }
  ok(sizeAt(60) < 2.5 * sizeAt(30))
})

test('operators are not among the options, and get a row only if there is something to say', () => {
  const test = oneOf(
    sequence(word('a'), oneOf(literal('-eq'), literal('-ne').describe('They differ')), word('b')),
    sequence('-z', word('a')),
    sequence(
      '-not',
      lazy(() => test),
    ),
  )
  const all = sequence(test, test.many())
  const any = series(sequence(all, sequence(flag('-a').required(), all).many()), '-o')
  const app = program('app', object({ any, action: command('go').optional() }))
  const titled = (path) =>
    helpPage(app, path).sections.map(({ title, entries }) => `${title}: ${entries.map(({ names }) => names[0])}`)
  deepStrictEqual(titled().slice(2), ['Operators: -ne', 'Options: -z,-not,-h'])
  deepStrictEqual(titled(['go']), ['Inherited options: -z,-not,-h'])
})

test('a literal that names the next word is an option, and its row shows that word', () => {
  strictEqual(rows(sequence(word('file'), '--to', word('folder'))).at(-1), '--to <folder>')
  strictEqual(rows(sequence(word('host'), sequence('--port', word('n')).optional())).at(-1), '--port <n>')
})

test('an option has one row, however often and however differently it is declared', () => {
  const either = oneOf(
    object({ force: flag('-f, --force').describe('Overwrite'), out: valued('-o').default('x') }),
    object({ force: flag('-f'), out: valued('-o').describe('Where to'), list: flag('--list').required() }),
  )
  deepStrictEqual(rows(either), ['-f, --force; Overwrite', '-o <V>; Where to; string; default: x', '--list'])
  const at = oneOf(sequence('a', valued('--at')), sequence('--at', word('x'), word('y')))
  strictEqual(rows(at).at(-1), '--at <V> | --at <x> <y>; string')
  const twice = sequence(valued('-f').describe('Input'), word('in'), valued('-f').describe('Output'))
  strictEqual(rows(twice).at(-1), '-f <V>; Input\nOutput; string; required')
})

test('but each heading that the author chose lists all of its options', () => {
  const sides = sequence(valued('-f').group('Input'), word('in'), valued('-f').group('Output'))
  match(formatHelp(program('app', sides)), /Input:\n {2}-f .*Output:\n {2}-f /s)
})

test('many options in an ordered part are summed up only by the title that they are listed under', () => {
  const six = object(Object.fromEntries([...'abcdef'].map((name) => [name, flag(`-${name}`)])))
  strictEqual(usage(sequence(six, word('x')).some()), '([-a] [-b] [-c] [-d] [-e] [-f] <x>)...')
  strictEqual(usage(sequence(six.group('File options'), word('x')).some()), '([FILE OPTIONS] <x>)...')
})

test('a subcommand inherits the dashed tokens of an ordered part, unless they are local', () => {
  const grammar = object({
    rules: oneOf(valued('--include'), literal('--reset')).many(),
    own: sequence('--own', word('x')).local().optional(),
    action: command('go'),
  })
  deepStrictEqual(rows(grammar, ['go']), ['--include <V>; string; repeatable', '--reset'])
  match(usage(grammar, ['go']), / go$/)
})

test('on any grammar, brackets balance, each option has one row, and each definition is used', () => {
  function check({ grammar }) {
    const page = helpPage(grammar)
    const lines = [page.usage, ...page.definitions.flatMap(({ alternatives }) => alternatives)].map((way) =>
      way.join(' '),
    )
    for (const line of lines) {
      let brackets = line.replace(/'[^']*'|[^()[\]]/g, '')
      while (/\(\)|\[]/.test(brackets)) brackets = brackets.replace(/\(\)|\[]/g, '')
      strictEqual(brackets, '', line)
    }
    const all = lines.join(' ').replaceAll('[no-]', '')
    for (const { term } of page.definitions) ok(all.includes(term) || all.includes(`[${term.slice(1, -1)}]`), term)
    const options = page.sections
      .flatMap(({ owner, entries }) => (owner === 'self' ? entries : []))
      .filter(
        ({ kind, names }) =>
          kind === 'option' && !names.includes('--help') && !names.includes('--version') && !names.includes('-h'),
      )
    const allNames = options.flatMap(({ names }) => names)
    deepStrictEqual(allNames, [...new Set(allNames)])
    for (const { names } of options) ok(all.includes('[OPTIONS]') || names.some((name) => all.includes(name)), names[0])
    doesNotMatch(formatHelp(grammar) + markdown(grammar), /undefined|\[object|NaN|\[]|\(\)/)
  }
  fc.assert(fc.property(generated, check), settings(200))
})

test.run()
