// Lines whose meaning lies in the order of their tokens.
import { type Line, REFUSED } from '../model.js'
import { Dice, lineOf, STEMS } from './lines.js'

const LINES = 120

/** One of ffmpeg's inputs, with the options that stand before it. */
interface Input {
  readonly seek: string
  readonly codec: string
  readonly file: string
}

/**
 * As in `-y -ss 10 -c vp9 -i a.mp4 -c h264 -ss 5 -i b.mp4 out.mp4`. Every input gives both options, since Optique would
 * fill a gap in one input from the next.
 */
export function ffmpegLines(): Line[] {
  const dice = new Dice()
  return Array.from({ length: LINES }, () => {
    const inputs = Array.from(
      { length: dice.between(2, 4) },
      (): Input => ({
        seek: String(dice.between(1, 600)),
        codec: dice.pick(['h264', 'vp9', 'copy']),
        file: `${dice.pick(STEMS)}.mp4`,
      }),
    )
    const tokens = inputs.flatMap(({ seek, codec, file }) =>
      dice.between(0, 1) ? ['-ss', seek, '-c', codec, '-i', file] : ['-c', codec, '-ss', seek, '-i', file],
    )
    return lineOf(['-y', ...tokens, 'out.mp4'], { overwrite: true, inputs, output: 'out.mp4' })
  })
}

/** One of find's expressions. */
export type Expression =
  | { readonly test: 'name' | 'type'; readonly value: string }
  | { readonly not: Expression }
  | { readonly all: readonly Expression[] }
  | { readonly any: readonly Expression[] }

type Written = readonly [tokens: string[], meaning: Expression]

function testFor(dice: Dice, depth: number): Written {
  const shape = dice.between(depth > 0 ? 0 : 2, 5)
  if (shape === 0) {
    const [tokens, meaning] = anyFor(dice, depth - 1)
    return [['(', ...tokens, ')'], meaning]
  }
  if (shape === 1) {
    const [tokens, not] = testFor(dice, depth - 1)
    return [['!', ...tokens], { not }]
  }
  const [test, value] = shape === 2 ? (['type', 'f'] as const) : (['name', `*.${dice.pick(STEMS)}`] as const)
  return [[`-${test}`, value], { test, value }]
}

function anyFor(dice: Dice, depth: number, branches = dice.between(1, 2)): Written {
  const tests = Array.from({ length: branches }, () =>
    Array.from({ length: dice.between(1, 2) }, () => testFor(dice, depth)),
  )
  return [
    tests.flatMap((all, at) => [...(at > 0 ? ['-o'] : []), ...all.flatMap(([tokens]) => tokens)]),
    { any: tests.map((all) => ({ all: all.map(([, meaning]) => meaning) })) },
  ]
}

const findLine = ([tokens, expression]: Written): Line => lineOf(['src', ...tokens], { paths: ['src'], expression })

/** As in `src -type f ( -name *.ts -o ! -name *.js )`. */
export function findLines(): Line[] {
  const dice = new Dice()
  return Array.from({ length: LINES }, () => findLine(anyFor(dice, 2)))
}

/** One expression with this many branches. */
export const wideExpression = (branches: number): Line => findLine(anyFor(new Dice(), 2, branches))

/** One test within this many pairs of brackets. */
export function deepExpression(depth: number): Line {
  let [tokens, meaning] = anyFor(new Dice(), 0)
  for (let level = 0; level < depth; level++) [tokens, meaning] = [['(', ...tokens, ')'], { any: [{ all: [meaning] }] }]
  return findLine([tokens, meaning])
}

/** An expression with this many branches, and then a `-o` with nothing after it. */
export const danglingOperator = (branches: number): Line => lineOf([...wideExpression(branches).argv, '-o'], REFUSED)

/** This many of ffmpeg's inputs, and then options for one more that never comes. */
export function unfinishedInputs(count: number): Line {
  const inputs = Array.from({ length: count }, (_, at) => ['-ss', String(at), '-c', 'copy', '-i', `${at}.mp4`])
  return lineOf([...inputs.flat(), '-ss', '1', 'out.mp4'], REFUSED)
}

/** As in `a.ts b.ts c.ts folder`. */
export function mvLines(): Line[] {
  const dice = new Dice()
  return Array.from({ length: LINES }, () => {
    const [sources, target] = [Array.from({ length: dice.between(1, 5) }, () => dice.file()), dice.pick(STEMS)]
    return lineOf([...sources, target], [sources, target])
  })
}

/** This many words, for a grammar that wants a `;` after them, so that every way of giving words back fails. */
export const unendedWords = (count: number): Line =>
  lineOf(
    Array.from({ length: count }, (_, at) => `${at}.ts`),
    REFUSED,
  )
