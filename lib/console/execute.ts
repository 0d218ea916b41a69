// Carries out one line.
import { MAX_TOKENS, plainError } from '../../combinators/errors/errors.js'
import { errorMessagesOf } from '../../combinators/grammar/error-messages.js'
import { scanWords } from '../core/split-line.js'
import { defineAlias } from './aliasing.js'
import { checkWords } from './command.js'
import type { Basics } from './mode.js'
import { runPipeline } from './pipeline.js'
import { refusal } from './refusal.js'
import { suspicionOf, withoutSecrets } from './secrets.js'
import { runInShell, shellTextIn } from './shell.js'
import { lineOf, pipelinesOf } from './statement.js'
import type { Turn } from './turn.js'

/** The line as the program's hook would have it. */
export async function rewritten(line: string, { settings }: Basics): Promise<string> {
  const replacement = (await settings.rewriteLine?.(line)) ?? line
  return typeof replacement === 'string' ? replacement : lineOf(replacement)
}

/** Runs a line that needs no more rewriting. Inside `session.run`, it gives the last result instead of printing it. */
export async function execute(line: string, turn: Turn): Promise<unknown> {
  const { host, mode } = turn
  const text = mode.aliases.expand(line)
  const definition = mode.definitionIn(text)
  if (definition) return defineAlias(definition, turn)
  const forShell = shellTextIn(text, mode)
  if (forShell !== undefined) return runInShell(forShell, turn)
  const words = scanWords(text, host.dialect)
  if (words.length > MAX_TOKENS)
    throw refusal(plainError('limit-exceeded', errorMessagesOf(mode.grammar).tooManyTokens))
  const pipelines = pipelinesOf(words, host.texts.console)
  if (pipelines._tag === 'Left') {
    // The message for an open quote shows none of the text, which may be all the rest of a long script.
    if (words.at(-1)?.open) throw refusal(pipelines.left)
    throw refusal(withoutSecrets(pipelines.left, words, await suspicionOf(text, turn), host.texts.console.secretInLine))
  }
  for (const later of pipelines.right.slice(1)) {
    for (const command of later.commands) await checkWords({ words: command, text }, turn)
  }
  let result: unknown
  for (const [at, pipeline] of pipelines.right.entries()) {
    if (at > 0 && (mode.isLeft || turn.interrupts.signal.aborted)) break
    const keepsResult = turn.depth > 0 && at === pipelines.right.length - 1
    result = await runPipeline({ ...pipeline, text, keepsResult }, turn)
  }
  return result
}

/** Runs a line or words for `session.run`. */
export const runWithin = async (turn: Turn, line: string | readonly string[]): Promise<unknown> =>
  execute(typeof line === 'string' ? await rewritten(line, turn.host) : lineOf(line), turn)
