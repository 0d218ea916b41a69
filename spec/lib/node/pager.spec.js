import { doesNotMatch, match } from 'node:assert/strict'
import { test } from 'uvu'
import { fixture, needing } from '../../support/system.js'
import { inTerminal } from '../../support/terminal.js'

const command = [process.execPath, fixture('ship.js'), '--help']
const paging = (env, steps, rows = 10) =>
  inTerminal(command, { env: { SETTINGS: '{"pager":true}', ...env }, rows }, steps)
const withTmux = needing(test, 'tmux')

withTmux('the pager takes only help that is taller than the terminal', async () => {
  const env = { PAGER: "sed -n '1s/^/paged: /p'" }
  await paging(env, (terminal) => terminal.waitFor(/paged: Ship.*\n\[ended 0/))
  await paging(env, (terminal) => terminal.waitFor(/^Ship.*Usage.*\[ended 0/s), 200)
})

withTmux('$PAGER is a shell command', () =>
  paging({ PAGER: 'A=1 cat | head -1 | sed "s/^/$LANG: /"' }, (terminal) =>
    terminal.waitFor(/^C.UTF-8: Ship.*\n\[ended 0/),
  ),
)

for (const PAGER of ['false', 'no-such-pager', 'no-such-pager | cat', 'true', 'kill -9 $$', "'", ' ']) {
  withTmux(`the help is printed when the pager is ${JSON.stringify(PAGER)}`, () =>
    paging({ PAGER }, (terminal) => terminal.waitFor(/administrator\.\n\[ended 0/)),
  )
}

withTmux('a pager other than less gets no colour codes', () =>
  paging({ PAGER: 'cat -v | grep Usage' }, async (terminal) => {
    await terminal.waitFor(/\[ended 0/)
    match(terminal.screen(), /^Usage: ship/)
  }),
)

for (const LESS of ['-i', 'i', '-i -Pmore', '-+R']) {
  needing(
    test,
    'tmux',
    'less',
  )(`less shows no raw escapes with LESS=${LESS}`, () =>
    paging({ LESS }, async (terminal) => {
      await terminal.waitFor(/Usage.*Commands/s)
      doesNotMatch(terminal.screen(), /ESC|\[ended/)
    }),
  )
}

needing(
  test,
  'tmux',
  'less',
)('Ctrl-C is left to the pager', () => {
  return paging({ PAGER: 'less; echo closed' }, async (terminal) => {
    await terminal.waitFor(/Usage/)
    terminal.type('/abc')
    await terminal.waitFor(/\/abc$/)
    terminal.type('\u0003')
    await terminal.waitFor(/\n:$/)
    terminal.type('q')
    await terminal.waitFor(/closed\n\[ended 0/)
  })
})

test.run()
