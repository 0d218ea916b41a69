// Answers prompts from the setting `answers`, in place of a person.
import { type Either, left } from 'fp-ts/lib/Either.js'
import type { Ask, Question } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import { type LeafNode, nameOf } from '../../combinators/grammar/tree.js'
import type { Answers } from './settings.js'

/** The keys under which an item's answer may stand, such as `--dry-run`, `dry-run` and `dryRun`. */
function keysFor(node: LeafNode): string[] {
  return (node.kind === 'option' ? node.names : [node.name]).flatMap((name) => {
    const bare = name.replace(/^-+/, '')
    return [name, bare, bare.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())]
  })
}

/** Reads a line with these answers. A person would be asked again after a refusal; here it is the line's error. */
export async function withAnswers<T>(
  answers: Answers,
  program: string,
  read: (ask: Ask) => Promise<Either<ParseError, T>>,
): Promise<Either<ParseError, T>> {
  let refused: Question | undefined
  const result = await read(async (question) => {
    if (question.refusal !== undefined) refused ??= question
    const key = keysFor(question.node).find((each) => Object.hasOwn(answers, each))
    const answer = key === undefined || refused ? undefined : answers[key]
    return answer === undefined ? undefined : [answer].flat().map(String)
  })
  if (!refused) return result
  const { node, path, refusal: message = '' } = refused
  const facts = { name: nameOf(node), source: 'argv', expected: [], suggestions: [] } as const
  return left({ kind: 'invalid-value', message, path, program, also: [], ...facts })
}
