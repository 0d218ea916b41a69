import { deepStrictEqual, doesNotMatch, match, ok, strictEqual, throws } from 'node:assert/strict'
import { stripVTControlCharacters } from 'node:util'
import { choice, command, flag, object, option, parse, program, string } from 'argweave'
import { formatError, formatHelp, helpPage, manPage, markdown } from 'argweave/help'
import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import stringWidth from 'string-width'
import { test } from 'uvu'
import { ship } from '../../fixtures/ship-grammar.js'
import { anyText, settings } from '../../support/generate.js'
import { exec, fixture, golden, needing, node } from '../../support/system.js'

const shipped = (line, env) => node([fixture('ship.js'), ...(Array.isArray(line) ? line : line.split(' '))], { env })

for (const [name, line, env] of [
  ['help-root.txt', '--help'],
  ['help-send.txt', 'help s'],
  ['help-send-40.txt', 'send -h', { COLUMNS: '40' }],
  ['help-cache.txt', 'cache --help'],
  ['help-exec.txt', 'help exec'],
]) {
  test(`help: ${name}`, () => {
    const { status, stdout, stderr } = shipped(line, env)
    deepStrictEqual([status, stderr], [0, ''])
    golden(name, stdout)
  })
}

test('errors', () => {
  const lines = [
    'sned',
    'send --tokn hunter2 --speed slwo h',
    'send --token=hunter2 -r 10 h 写真.png',
    'send 東京 --key k --token hunter2 f',
    ['status', '\u001b]0;title\u0007 \n'],
    ['send', '--key', 'k', 'h', ...Array(200).fill('file'), '-r', 'x'.repeat(9000), 'last'],
  ]
  const results = lines.map((line) => shipped(line))
  for (const { status, stdout } of results) deepStrictEqual([status, stdout], [2, ''])
  golden('errors.txt', results.map(({ stderr }) => stderr).join('\n'))
})

test('at any width no line is too wide, and colour changes nothing else', () => {
  for (const path of [[], ['send'], ['cache', 'drop']]) {
    for (let width = 30; width <= 120; width += 3) {
      const [plain, coloured] = [false, true].map((color) => formatHelp(ship, path, { width, color }))
      strictEqual(stripVTControlCharacters(coloured), plain)
      for (const line of plain.split('\n')) ok(stringWidth(line) <= width, `${width}: ${line}`)
    }
  }
})

test('help as data', () => {
  const page = helpPage(ship, ['s'])
  deepStrictEqual(page.path, ['send'])
  const retries = page.sections.flatMap(({ entries }) => entries).find(({ names }) => names.includes('-r'))
  deepStrictEqual([retries.type, retries.default, retries.required], ['integer, from 0 to 9', '3', false])
  doesNotMatch(JSON.stringify(page), /swordfish|--debug|--here/)
  throws(() => formatHelp(ship, ['nope']), /no command 'nope'/)
})

test('a name that an inner option takes is not listed as inherited', () => {
  const app = program('a', command('b', { host: option('-h', string()) }), { usage: 'a, then b' })
  match(formatHelp(app, ['b']), /Inherited options:\n {2}--help /)
  match(formatHelp(app), /Usage: a, then b\n/)
})

test('the description of a group of items is shown', () => {
  const format = object({ json: flag('--json'), raw: flag('--raw') }).describe('How to print')
  match(formatHelp(program('a', object({ format }))), /\n--json and --raw: How to print\n/)
})

test('an error of a bare grammar points at no help', () => {
  strictEqual(
    formatError(parse(flag('-a'), ['-a', 'b c']).left, ['-a', 'b c']),
    "error: Unexpected argument 'b c'.\n  -a 'b c'\n     ^^^^^\n",
  )
})

const MARKUP = [
  '.SH x',
  "'br",
  '\\fB',
  '\\"',
  '# h',
  '1. a',
  '- b',
  '> c',
  '*d*',
  '_e_',
  '`f`',
  '```',
  '[g](h)',
  '<b>',
  '&amp;',
  '|',
  '===',
  '    i',
  '\n',
  '\n\n',
  ' ',
  'é😀',
  '\u001b[2J',
  'word. Next',
]
const description = fc.oneof(
  anyText,
  fc.array(fc.constantFrom(...MARKUP)).map((parts) => parts.join('')),
)
const describedBy = (text) =>
  program(
    'tool',
    object({
      a: option('--a', choice({ 'x`y': text.trim() ? text : 'x' }))
        .default('x`y')
        .describe(text, text)
        .group(`T${text}`),
      go: command('.go').describe(text, text).example(`go ${text}`, text).deprecated(text),
    }),
    { header: text, footer: text, version: '1"' },
  ).describe(text, text)

needing(test, 'mandoc')('the manual page passes mandoc, whatever the descriptions hold', () => {
  const lint = (app) =>
    deepStrictEqual(exec('mandoc', ['-Tlint'], { input: manPage(app) }), { status: 0, stdout: '', stderr: '' })
  lint(ship)
  golden('ship.1', manPage(ship, { date: new Date(0) }))
  fc.assert(
    fc.property(description, (text) => lint(describedBy(text))),
    settings(150),
  )
  const shown = exec('mandoc', ['-Tutf8', '-Owidth=200'], {
    input: manPage(describedBy(String.raw`.SH \fB "q" é`)),
  }).stdout
  ok(shown.includes(String.raw`.SH \fB "q" é`))
})

test('Markdown shows descriptions as text, whatever they hold', () => {
  golden('ship.md', markdown(ship))
  const render = (text) => new MarkdownIt({ html: true }).render(markdown(describedBy(text)))
  const tagsOf = (text) => render(text).match(/<(?!p>|br>)\w+/g)
  fc.assert(
    fc.property(description, (text) => deepStrictEqual(tagsOf(text), tagsOf('plain'))),
    settings(300),
  )
  ok(render('*a* <b> [c](d) \\').includes('<p>*a* &lt;b&gt; [c](d) \\</p>'))
})

test.run()
