// For the specs that show all that an end user can see in a pseudo-language, and fail on any English that is left.
import { ok } from 'node:assert/strict'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { setTimeout } from 'node:timers/promises'
import { stripVTControlCharacters } from 'node:util'
import { chain, command, flag, integer, lazy, oneOf, option, positional, sequence, string } from 'argweave'
import { test } from 'uvu'
import { pseudoMessages } from './pseudo-language.js'
import { scratch } from './system.js'

// All that these programs are called, and all that is typed to them, is made of these syllables.
const OUR_WORD = /^(?:foo|ba[rz]|qux|zot|zip|zed)/i
// What users type is the same in every language: built-in names, values, units and formats.
const TYPED =
  'help version completion exit undo redo resume set unset shell bash zsh fish nu auto always never true false ms json yaml toml'

export function englishIn(text) {
  const words = stripVTControlCharacters(text).match(/[A-Za-z]{2,}/g) ?? []
  return [...new Set(words)].filter((found) => !OUR_WORD.test(found) && !TYPED.split(' ').includes(found.toLowerCase()))
}

let allShown = ''

/** All that was shown in the pseudo-language. */
export const shownSoFar = () => allShown

/** Adds a test that each of the texts has English in English, and none in the pseudo-language. */
export function inBothLanguages(title, textsIn) {
  test(title, async () => {
    for (const [at, text] of (await textsIn(undefined)).entries())
      ok(englishIn(text).length > 0, `case ${at} shows no English to begin with: ${text}`)
    const texts = await textsIn(pseudoMessages)
    allShown += texts.join('\n').replace(/\s+/g, ' ')
    const leaks = texts.flatMap((shown) => shown.split('\n')).filter((line) => englishIn(line).length > 0)
    ok(leaks.length === 0, leaks.map((line) => `${englishIn(line)} in: ${line}`).join('\n'))
  })
}

export async function inTurn(cases, show) {
  const shown = []
  for (const each of cases) shown.push(await show(each))
  return shown
}

export const text = string()
export const word = (name) => positional(name, text)
export const valued = (name, type = text) => option(name, type)
export const [foo, bar, baz] = ['--foo', '--bar', '--baz'].map((name) => flag(name))
export const fooOrBar = oneOf(command('foo', { baz }), command('bar', command('qux')))
export const steps = chain(
  command('foo', positional('zot', integer()).some()),
  command('bar', { zot: word('zot').some(), baz }),
)
export const nested = oneOf(
  valued('-zot'),
  sequence(
    '(',
    lazy(() => nested),
    ')',
  ),
)
export const throwing = (thrown) => () => {
  throw thrown
}

export const folder = scratch({ 'foo/bar.zip': '' })
export const within = (name) => join(folder, name)
export const withoutFolder = (shown) => shown.replace(/[^\s']*argweave-spe[^\s']*/g, '')

/** Streams that pass for a terminal. `converse` types each text once the screen has shown what comes before it. */
export function terminal() {
  const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode() {} })
  let [screen, read] = ['', 0]
  const output = { isTTY: true, columns: 200, rows: 8, write: (shown) => (screen += shown) }
  async function converse(exchanges) {
    for (const [awaited, typed] of exchanges) {
      for (let patience = 6000; !screen.includes(awaited, read); await setTimeout(5))
        ok(patience-- > 0, `no ${awaited} in ${screen}`)
      read = screen.length
      stdin.write(typed)
    }
  }
  return {
    streams: { stdin, stdout: output, stderr: output, env: { NO_COLOR: '1' }, argv: [] },
    converse,
    screen: () => screen,
  }
}
