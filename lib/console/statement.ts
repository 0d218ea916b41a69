// Turns one line of a console into what there is to do, without doing it.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { commandNode } from '../../combinators/command.js'
import type { Line } from '../../combinators/engine/index.js'
import { builtinsIn, conclude, scan, secretsIn } from '../../combinators/engine/index.js'
import { type ParseError, plainError } from '../../combinators/errors/errors.js'
import { itemsOf, type ProgramNode } from '../../combinators/grammar/tree.js'
import { objectNode } from '../../combinators/object.js'
import { resultOf } from '../core/parse.js'
import { faultIn, type Word } from '../core/split-line.js'
import { answersTo } from '../node/builtins.js'
import type { Env } from '../system/io.js'

const BUILTINS = { exit: 'Leave this console', undo: 'Take back the last change', redo: 'Make an undone change again' }

/** The name of a command that the console answers itself. */
export type Builtin = keyof typeof BUILTINS

/** The program as a console reads it: with its built-in commands, and with abbreviations unless it turns them off. */
export function forConsole(node: ProgramNode, builtins: readonly Builtin[]): ProgramNode {
  const items = itemsOf(node)
  const added = builtins
    .filter((name) => !items.some((item) => answersTo(item, name)))
    .map((name) => ({ ...commandNode(name, objectNode({})), notes: { summary: BUILTINS[name] } }))
  return { ...node, builtins: added, settings: { ...node.settings, abbreviate: node.settings.abbreviate ?? true } }
}

/** Whether `?` is free to mean help. */
export const hasQuestionMark = (node: ProgramNode): boolean => !itemsOf(node).some((item) => answersTo(item, '?'))

/** The words with a leading `?` spelt as a request for help. */
export function withHelpAlias(node: ProgramNode, words: readonly string[]): readonly string[] {
  if (words[0] !== '?' || !hasQuestionMark(node)) return words
  return itemsOf(node).some((item) => answersTo(item, 'help')) ? [...words.slice(1), '--help'] : words.with(0, 'help')
}

/** One command of a line. */
export interface Stage {
  readonly reading: Line
  readonly builtin: Builtin | undefined
  readonly result: Either<ParseError, unknown>
}

/** A line: its commands, each piped into the next, and the file that takes the last one's result. */
export interface Statement {
  readonly stages: readonly Stage[]
  readonly file: string | undefined
}

function stageOf(node: ProgramNode, words: readonly string[], env: Env): Stage {
  const reading = scan(node, withHelpAlias(node, words))
  const [given] = builtinsIn(reading)
  const builtin = Object.keys(BUILTINS).find(
    (name): name is Builtin => given?.kind === 'command' && name === given.name,
  )
  return { reading, builtin, result: given ? conclude(reading, { builtin: given }) : resultOf(reading, { env }) }
}

/** The runs of words between operators. */
function segmentsOf(words: readonly Word[]): string[][] {
  const segments: string[][] = [[]]
  for (const { text, isOperator } of words) {
    if (isOperator) segments.push([])
    else segments.at(-1)?.push(text)
  }
  return segments
}

/** Parses every command of a line, so that nothing runs if any is wrong. */
export function statementOf(node: ProgramNode, words: readonly Word[], env: Env): Either<ParseError, Statement> {
  const fault = faultIn(words)
  if (fault) return left(fault)
  const segments = segmentsOf(words)
  const redirect = words.findIndex(({ isOperator, text }) => isOperator && text === '>')
  if (redirect >= 0 && (redirect !== words.length - 2 || words.at(-1)?.isOperator)) {
    return left(plainError('malformed-input', "'>' takes one file name, at the end of the line."))
  }
  const file = redirect < 0 ? undefined : segments.pop()?.[0]
  if (segments.some(({ length }) => length === 0)) {
    return left(plainError('malformed-input', "'|' needs a command on each side, and '>' one before it."))
  }
  return right({ stages: segments.map((segment) => stageOf(node, segment, env)), file })
}

/** Whether the line holds a secret value, or may hold one. */
export const holdsSecret = (node: ProgramNode, words: readonly Word[]): boolean =>
  segmentsOf(words).some((segment) => secretsIn(scan(node, segment)).size > 0)
