// Answers the questions that the completion scripts, and a primary, ask through `PROGRAM __complete …`.

import { requestIn, scanAsync } from '../../../combinators/engine/index.js'
import type { ProgramNode } from '../../../combinators/grammar/tree.js'
import { MARKER, VERSION } from '../../completion/protocol.js'
import type { Io } from '../../system/io.js'
import type { RunSettings } from '../settings.js'
import { answerBash } from './answer-bash.js'
import { answerFish } from './answer-fish.js'
import { answerNu } from './answer-nu.js'
import { answerZsh } from './answer-zsh.js'
import { type Asked, lookUpCandidates, lookUpOffer } from './look-up.js'
import type { OfferLookup } from './showing.js'
import { answerVersion1 } from './version-1.js'

const SHORT_ANSWER = 1000

async function answer(asked: Asked, argv: readonly string[]): Promise<string[]> {
  const [version, asker, ...question] = argv
  if (version !== VERSION)
    return answerVersion1(asked.node, (words, partial) => lookUpCandidates(asked, words, partial), argv)
  const lookUp: OfferLookup = (words, partial) => lookUpOffer(asked, words, partial)
  if (asker === 'bash') return answerBash(lookUp, question, asked.env)
  if (asker === 'zsh') return answerZsh(lookUp, question)
  if (asker === 'fish') return answerFish(lookUp, question)
  if (asker === 'nu') return answerNu(lookUp, question)
  if (asker === 'request') return [JSON.stringify(!!requestIn(await scanAsync(asked.node, question)))]
  return asker === 'json' ? [JSON.stringify(await lookUp(question.slice(1), question[0] ?? ''))] : []
}

/** A completer that hung may hold the process open, and the shell with it. Shells say nothing about SIGPIPE. */
async function giveUp(): Promise<void> {
  if (process.platform === 'win32') process.exit(0)
  else (await import('../../system/signals.js')).raise('SIGPIPE')
}

/** Prints the answer after a marker line, so that nothing which the program printed before is taken for a candidate. */
export async function answerQuery(
  node: ProgramNode,
  io: Io,
  settings: Pick<RunSettings<never>, 'embedded' | 'external' | 'stdout'>,
): Promise<number> {
  const lines = await answer({ node, env: io.env, hasExecutables: !!settings.external }, io.argv.slice(1))
  const text = `\n${[MARKER, ...lines, MARKER].join('\n')}\n`
  if (settings.stdout) settings.stdout.write(text)
  // Opening `process.stdout` takes longer than finding the answer, and a pipe always has room for a short one.
  else if (text.length < SHORT_ANSWER) process.getBuiltinModule('node:fs').writeSync(1, text)
  else await new Promise((resolve) => process.stdout.write(text, resolve))
  if (!settings.stdout && !settings.embedded) setTimeout(giveUp, 50).unref()
  return 0
}
