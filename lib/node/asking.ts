// Reads a line under the settings `prompts(context)` and `answers`.
import { type Either, left } from 'fp-ts/lib/Either.js'
import { type Ask, type Line, type Question, resultIn } from '../../combinators/engine/index.js'
import { isGrammarError, type ParseError } from '../../combinators/errors/errors.js'
import { memberNode } from '../../combinators/grammar/modifiers.js'
import { type LeafNode, nameOf } from '../../combinators/grammar/tree.js'
import { resultOfAsync } from '../core/parse.js'
import type { Sources } from '../core/sources.js'
import type { Call } from './call.js'
import type { Answers } from './settings.js'

/** The keys under which an item's answer may stand, such as `--dry-run`, `dry-run` and `dryRun`. */
function keysFor(node: LeafNode): string[] {
  return (node.kind === 'option' ? node.names : [node.name]).flatMap((name) => {
    const bare = name.replace(/^-+/, '')
    return [name, bare, bare.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())]
  })
}

function answerFor(node: LeafNode, answers: Answers): string[] | undefined {
  const key = keysFor(node).find((each) => Object.hasOwn(answers, each))
  const answer = key === undefined ? undefined : answers[key]
  return answer === undefined ? undefined : [answer].flat().map(String)
}

function errorFor({ node, path, refusal: message = '' }: Question, program: string): ParseError {
  const facts = { name: nameOf(node), source: 'argv', expected: [], suggestions: [] } as const
  return { kind: 'invalid-value', message, path, program, also: [], ...facts }
}

/** One setting serves every command, so a grammar of a command that the line did not enter is just absent. */
function resultIfEntered(line: Line, grammar: unknown): unknown {
  const node = memberNode(grammar, 'resultOf()')
  try {
    return resultIn(line, node)
  } catch (thrown) {
    if (isGrammarError(thrown)) return undefined
    throw thrown
  }
}

/** The line's result. `askPerson` and `hasPerson` are for the terminal, which `answers` replaces. */
export async function resultAsking<T>(
  { node, settings: { answers, prompts = true } }: Call<T>,
  line: Line,
  sources: Sources,
  askPerson: Ask,
  hasPerson: () => boolean,
): Promise<Either<ParseError, T>> {
  const resultOf = <Result>(grammar: unknown): Result => resultIfEntered(line, grammar) as Result
  let isWanted: boolean | undefined
  let refused: Question | undefined
  const ask: Ask = async (question) => {
    isWanted ??= !!(typeof prompts === 'function' ? await prompts({ resultOf }) : prompts)
    if (!isWanted) return undefined
    if (!answers) return askPerson(question)
    // A person would be asked again, but the setting would only give the same answer.
    if (question.refusal !== undefined) refused ??= question
    return refused ? undefined : answerFor(question.node, answers)
  }
  const result = await resultOfAsync<T>(line, sources, ask, () => isWanted !== false && (!!answers || hasPerson()))
  return refused ? left(errorFor(refused, node.name)) : result
}
