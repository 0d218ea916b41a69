// A marked value is given as a secret of a generated program, in many spellings, places and sources.
import { doesNotMatch, ok } from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { GrammarError, lazy, parse, parseAsync } from 'argweave'
import { formatError } from 'argweave/help'
import fc from 'fast-check'
import { test } from 'uvu'
import { picker, programs, settings } from '../support/generate.js'
import { runInProcess } from '../support/in-process.js'
import { allIn, hasModifier, mapRecipe, membersOf, sentenceOf, sourceOf } from '../support/recipes.js'
import { scratch } from '../support/system.js'

const MARK = /zq7|7qz/i
const VALUES = ['zq7', 'zq7', '-zq7', '--zq7', '-azq7', 'zq7=7qz', 'zq7,7qz', 'zq7 7qz', '@zq7', '#zq7', "zq7'", '—zq7']

const SPELLINGS = [
  ...['--token', '-t', '--tok', '--tokn', '-token', '—token', '--TOKEN', '-qt'].map((name) => (value) => [name, value]),
  ...['--token=', '-t', '-t=', '-qt', '--tokn=', '-token=', '--token:', '--token ', '—token='].map(
    (head) => (value) => [head + value],
  ),
  (value) => ['--token=', value],
  (value) => ['--token', '=', value],
  (value) => ['--token', '--', value],
]

const SECRETS = [
  ...[[], [['variadic']], [['verbatim']], [['once']], [['local']]].map((more) => [
    'option',
    ['-t, --token', 'integer'],
    more,
  ]),
  ['option', ['-t, --token', 'choice'], []],
  ['option', ['-t, --token', 'list'], []],
  ['option', ['-t, --token', 'string'], []],
  ['option', ['-t, --token', 'string', 'integer'], []],
  ['prefixed', ['token=', 'integer'], []],
  ['positional', ['token', 'integer'], []],
  ['positional', ['token', 'string'], []],
]

/** The program with a secret in one of its objects, ordered or not, and the commands that lead there. */
function withSecret({ recipe, rebuilt }, below) {
  const [kind, args, modifiers] = SECRETS[below(SECRETS.length)]
  // A word that is optional cannot be missed, so nothing could tell that another positional took it.
  const [tag, count] =
    kind === 'positional'
      ? [[['map', (word) => `meant ${word}`]], []]
      : [[], [[], [['optional']], [['many']]][below(3)]]
  const secret = [kind, args, [...tag, ...modifiers, ['secret'], ...count, ...(below(2) ? [['env', 'TOKEN']] : [])]]
  let skipped = below(allIn(recipe).filter(([each]) => each === 'object').length)
  const changed = mapRecipe(recipe, (each) =>
    each[0] === 'object' && skipped-- === 0 ? ['object', [...each[1], ['flag', ['-q'], []], secret], each[2]] : each,
  )
  const commands = allIn(recipe).flatMap(([each, [name]]) => (each === 'command' ? name : []))
  const isLazy = below(3) === 0
  const isDeferred = ([each]) => each === 'lazy' || (isLazy && each === 'command')
  const holdsSecret = (each) => hasModifier(each, 'secret') || (!isDeferred(each) && membersOf(each).some(holdsSecret))
  /** A fresh program, and whether its secret has been loaded by now. */
  function make() {
    const built = [changed]
    const onLazy = (inner) => built.push(inner)
    const body = (grammar, inner) => (isLazy ? lazy(async () => onLazy(inner) && grammar) : grammar)
    return { grammar: rebuilt({ body, onLazy }, changed), isKnown: () => built.some(holdsSecret) }
  }
  try {
    return { kind, recipe: changed, commands, make, loaded: rebuilt({}, changed).validate() }
  } catch (error) {
    if (error instanceof GrammarError) return undefined
    throw error
  }
}

/** A line that was meant to give the value as the secret, with a slip or two. */
function lineWith({ kind, recipe, commands, loaded }, value, other, below) {
  const marked = mapRecipe(recipe, (each) => (each[1][0] === 'token' ? ['literal', ['424242'], []] : each))
  const sentence = sentenceOf(marked, below)
  const isMeant = JSON.stringify(parse(loaded, sentence.flat())).includes('meant 424242')
  const phrases = sentence.map((phrase) => (phrase[0] === '424242' && isMeant ? [value] : phrase))
  const insert = (phrase) => phrases.splice(below(phrases.length + 1), 0, phrase)
  // Without its command's name, a word is simply another command's.
  const dropped = below(phrases.length)
  if (below(2) && (kind !== 'positional' || !commands.includes(phrases[dropped]?.[0]))) phrases.splice(dropped, 1)
  if (below(2)) insert(kind === 'positional' ? [['--nope', 'gonee', '-q'][below(3)]] : other.slice(0, 1))
  if (kind === 'option') insert(SPELLINGS[below(SPELLINGS.length)](value))
  if (kind === 'prefixed') insert([`token=${value}`])
  return phrases.flat()
}

/** A configuration with the value under the secret's key, at the root and below each command. */
function configWith([kind, args], value) {
  const inner = args.filter(Array.isArray).map((member) => configWith(member, value))
  const keys = Object.assign({}, ...inner, ['token', '-t, --token', 'token='].includes(args[0]) && { token: value })
  return kind === 'command' ? { [args[0]]: keys } : keys
}

const file = join(scratch(), 'arguments')
const quoted = (token) => `'${token.replaceAll("'", "'\\''")}'`

/** Whether the marked token, or the name before it, is one that nothing took. */
function isStray(error, argv, commands) {
  const at = argv.findIndex((token) => MARK.test(token))
  const strays = [error, ...error.also].filter(({ kind }) => /^unknown|^unexpected-argument/.test(kind))
  const isLostAt = (index) => !argv.slice(index, at).some((token) => commands.includes(token))
  return strays.some(
    ({ kind, index }) => index <= at && (index >= at - 1 || (kind === 'unknown-command' && isLostAt(index))),
  )
}

/** All that a user or a program gets to see of the line's refusal, by each source. */
async function* refusalsOf(app, line, other, value, below) {
  async function shown(argv, sources) {
    const { grammar, isKnown } = app.make()
    const { left } = await parseAsync(grammar, argv, sources)
    // Text that another item accepts cannot be known for a secret while only an unloaded command has its name.
    if (left && !sources && !isKnown() && !isStray(left, argv, app.commands)) return undefined
    return left && JSON.stringify(left) + formatError(left, argv)
  }
  const typed = await shown(line)
  yield ['line', line, typed]
  yield ['environment', other, await shown(other, { env: { TOKEN: value } })]
  const config = configWith(app.recipe, [value, [value], { [value]: value }][below(3)])
  yield [`configuration ${JSON.stringify(config)}`, other, await shown(other, { config })]
  const [from, to] = [below(line.length), below(line.length) + 1].sort((one, another) => one - another)
  // After `--` a response file is not read, so a secret's name in it is never seen.
  if (typed === undefined || line.slice(0, from).includes('--')) return
  writeFileSync(file, line.slice(from, to).map(quoted).join('\n'))
  const argv = line.toSpliced(from, to - from, `@${file}`)
  const { stderr, stdout } = await runInProcess(app.make().grammar, argv, undefined, { responseFiles: true })
  yield [`response file from ${from} to ${to}`, line, stderr + stdout]
}

test('a secret appears in no error, wherever it stands and however it is spelt', async () => {
  let refused = 0
  const property = fc.asyncProperty(programs, fc.noBias(fc.nat()), async (made, seed) => {
    const below = picker(seed)
    const app = withSecret(made, below)
    for (const other of app ? made.lines.slice(0, 8) : []) {
      const value = VALUES[below(VALUES.length)]
      for await (const [source, argv, text] of refusalsOf(
        app,
        lineWith(app, value, other, below),
        other,
        value,
        below,
      )) {
        doesNotMatch(text ?? '', MARK, `${sourceOf(app.recipe)}, ${source}, ${JSON.stringify(argv)}: ${text}`)
        if (text) refused++
      }
    }
  })
  await fc.assert(property, { ...settings(150), includeErrorInReport: true, endOnFailure: true })
  ok(refused > 2000, `only ${refused} were refused`)
})

test.run()
