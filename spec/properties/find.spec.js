// Random expressions go to GNU find, and to our parser, whose tree is then evaluated on the same files.
import { deepStrictEqual, ok } from 'node:assert/strict'
import { mkdirSync, readdirSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { parse, unparse } from 'argweave'
import fc from 'fast-check'
import { test } from 'uvu'
import { findGrammar } from '../support/find.js'
import { pick, settings } from '../support/generate.js'
import { exec, scratch } from '../support/system.js'

const cwd = scratch({
  'a/x.ts': 'abc',
  'a/y.md': '',
  'a/b/x.md': 'abcdefgh',
  'a/(': 'a',
  'a/b/c/!': '',
  'd/y.ts': 'ab',
})
mkdirSync(join(cwd, 'a/none'))

function filesIn(path, depth) {
  const stats = statSync(join(cwd, path))
  const names = stats.isDirectory() ? readdirSync(join(cwd, path)) : []
  const own = { path, stats, isEmpty: stats.isDirectory() ? names.length === 0 : stats.size === 0 }
  return [own, ...(depth > 0 ? names.flatMap((name) => filesIn(`${path}/${name}`, depth - 1)) : [])]
}

const MEANINGS = {
  and: (all, file) => all.every((each) => holds(each, file)),
  or: (any, file) => any.some((each) => holds(each, file)),
  not: (inner, file) => !holds(inner, file),
  '-name': (glob, { path }) => (glob[0] === '*' ? path.endsWith(glob.slice(1)) : basename(path) === glob),
  '-type': (type, { stats }) => stats.isDirectory() === (type === 'd'),
  '-size': (size, { stats }) =>
    Math.sign(stats.size - Math.abs(Number.parseInt(size, 10))) === ({ '-': -1, '+': 1 }[size[0]] ?? 0),
  '-empty': (_, { isEmpty }) => isEmpty,
  '-true': () => true,
  '-false': () => false,
}
const holds = ({ is, of }, file) => MEANINGS[is](of, file)

function ours({ paths, depth = 9, expression = { is: '-true' } }) {
  const files = paths.flatMap((path) => filesIn(path, depth))
  return files.flatMap((file) => (holds(expression, file) ? file.path : [])).sort()
}

/** The paths that find lists, or `undefined` if it refuses the line. */
function theirs(line) {
  const { status, stdout } = exec('find', line, { cwd })
  return status === 0 ? stdout.split('\n').filter(Boolean).sort() : undefined
}

const flat = (...parts) => fc.tuple(...parts).map((tokens) => tokens.flat())
const primary = fc.oneof(
  flat(pick('-name'), pick('*.ts', '*.md', 'x.ts', '(', '!', '-o', 'b')),
  flat(pick('-type'), pick('f', 'd')),
  flat(pick('-size'), pick('-3c', '+2c', '3c')),
  pick(['-empty'], ['-empty'], ['-true'], ['-false']),
)
const expression = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 4 },
    primary,
    flat(pick('!', '-not'), tie('any')),
    flat(pick('('), tie('any'), pick(')')),
    flat(tie('any'), pick([], [], '-a', '-and', '-o', '-o', '-or'), tie('any')),
    flat(tie('any'), pick([], '-o'), tie('any')),
  ),
})).any

const isGnu = exec('sh', ['-c', 'find --version']).stdout.includes('GNU')
const withFind = isGnu || process.env.CI ? test : test.skip

withFind('our tree selects what find does, and so does the line that unparse writes for it', () => {
  const property = fc.property(flat(pick(['a'], ['a', 'd']), pick([], [], ['-maxdepth', '1']), expression), (line) => {
    const parsed = parse(findGrammar, line).right
    deepStrictEqual(ours(parsed), theirs(line))
    deepStrictEqual(theirs(unparse(findGrammar, parsed).right), ours(parsed))
  })
  fc.assert(property, settings(150))
})

withFind('with one operator or bracket more, we refuse what find refuses', () => {
  let refused = 0
  const property = fc.property(expression, fc.nat(), pick('(', ')', '-o', '-a', '!'), (tokens, place, extra) => {
    // An option's value is left alone, and so is the start, where find takes a closing bracket for a path.
    const places = tokens.flatMap((token, at) => (/^-(name|type|size)$/.test(token) ? [] : at + 1))
    const line = ['a', ...tokens.toSpliced(places[place % places.length], 0, extra)]
    const parsed = parse(findGrammar, line).right
    deepStrictEqual(parsed && ours(parsed), theirs(line))
    if (!parsed) refused++
  })
  fc.assert(property, settings(150))
  ok(refused > 50)
})

withFind('find runs the command that unparse writes', () => {
  const print = { is: '-exec', of: ['echo', '-name', '(', '{}'] }
  const line = unparse(findGrammar, { paths: ['d'], expression: { is: 'and', of: [{ is: '-type', of: 'f' }, print] } })
  deepStrictEqual(theirs(line.right), ['-name ( d/y.ts'])
})

test.run()
