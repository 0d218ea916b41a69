import { Readable } from 'node:stream'
import { command, integer, object, oneOf, program } from 'argweave'
import { pattern, repl } from 'argweave/console'
import { englishMessages } from 'argweave/help'
import { test } from 'uvu'
import { inBothLanguages, inTurn, terminal, valued, within, withoutFolder } from '../support/both-languages.js'
import { pseudo } from '../support/pseudo-language.js'

const commands = object({
  foo: valued('--foo', integer()).optional(),
  secret: valued('--bar').secret().optional(),
  action: oneOf(pattern('foo :zot'), ...Array.from({ length: 400 }, (_, at) => command(`bar${'zip'.repeat(9)}${at}`))),
})

function handle({ action }, session) {
  if (action.args.zot === 'qux') session.undoable({ undo() {}, redo() {} })
  return action.args.zot === 'zed' ? session.ask('zed') : 'zip'
}

async function runConsole(messages, settings) {
  await repl(program('foo', commands, { messages }), handle, {
    pipes: true,
    lastResult: true,
    set: true,
    alias: true,
    shell: true,
    embedded: true,
    ...settings,
  })
}

inBothLanguages('the console, on a script', (messages) =>
  inTurn(
    [
      '?',
      'help foo',
      'fooo',
      'foo',
      'help set',
      'set',
      'set foo zip',
      'set zip',
      'set foo 1 --bar zip',
      'foo qux\nredo\nundo\nundo\n?',
      'set foo 1\nset',
      'help alias',
      'unalias zip',
      'alias zip =',
      'alias -zip = foo',
      '!exit 3',
      'foo zip | shell zip',
      'foo _',
      'foo zed',
      '> foo',
      'foo zip | foo zip < bar',
      'foo zip < zip',
      '--bar zip|zed',
      '--bar "zip',
      'foo "zip',
      "foo 'zip",
      'foo zip\\',
      'foo zip |',
      'foo zip > bar baz',
      'foo zip 2>',
      'foo zip 2>&1 bar',
      'foo zip 2>&1 2>&1',
      'foo zip >&2',
      'foo zip > /zip/zed',
      'foo\u00a0zip',
    ],
    async (line) => {
      let shown = ''
      const output = { write: (more) => (shown += more) }
      await runConsole(messages, { stdin: Readable.from([line]), stdout: output, stderr: output, env: {}, argv: [] })
      // These two commands, like the other built-in ones, are typed the same in every language.
      return shown.replace(/U\+\w+|\b(?:un)?alias\b/g, '')
    },
  ),
)

inBothLanguages('the console, in a terminal', async (messages) => {
  const say = (messages ?? englishMessages).console
  const { streams, converse, screen } = terminal()
  const exchanges = [
    ['foo>', 'foo zip\r'],
    ['foo>', '\u0012'],
    [say.search(''), '9'],
    [say.failedSearch('9'), '\u0007'],
    ['foo>', 'bar\t'],
    ['barzip', '\t'],
    ['barzip', '\u0015exit\r'],
  ]
  // The system's own words for a fault are handed to a text, which need not show them.
  const own = messages && { ...messages, sources: { ...messages.sources, systemFault: () => pseudo('fault') } }
  await Promise.all([runConsole(own, { ...streams, history: within('foo/bar.zip/baz') }), converse(exchanges)])
  return [withoutFolder(screen())]
})

test.run()
