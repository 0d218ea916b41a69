// Answers the questions that the completion scripts, and a primary, ask through `PROGRAM __complete …`.

import type { ProgramNode } from '../../../combinators/grammar/tree.js'
import type { Candidate } from '../../../combinators/grammar/types.js'
import { completeNode } from '../../completion/complete.js'
import { MARKER } from '../../completion/protocol.js'
import { escapeWithin, isUnfinished, splitAtCursor, worthShowing } from '../../completion/quoting.js'
import { displayable } from '../../core/display.js'
import type { Env, Io } from '../../system/io.js'
import { raise } from '../../system/signals.js'
import type { RunSettings } from '../settings.js'

type Lookup = (words: readonly string[], partial: string) => Promise<Candidate[]>

const SHORT_ANSWER = 1000

const oneLine = (text = ''): string => displayable(text).replace(/\s+/g, ' ').trim()

async function lookUpLine(lookUp: Lookup, line: string): Promise<Candidate[]> {
  const { before, current } = splitAtCursor(line)
  const partial = current?.text ?? ''
  return worthShowing(
    await lookUp(
      before.slice(1).map(({ text }) => text),
      partial,
    ),
    partial,
  )
}

function listing(candidates: readonly Candidate[]): string[] {
  const widest = candidates.reduce((most, { value }) => Math.max(most, value.length), 0)
  return candidates.map(({ value, description }) =>
    description ? `${value.padEnd(widest)}  -- ${oneLine(description)}` : value,
  )
}

/** Readline replaces only `replaced`, the text after the last word break, such as `:`, `=` or an opening quote. */
async function answerBash(lookUp: Lookup, [line = '', replaced = '', mode]: readonly string[]): Promise<string[]> {
  const candidates = await lookUpLine(lookUp, line)
  const [only, second] = candidates
  // 63 is readline listing the candidates, which inserts nothing.
  if (mode === '63' && second) return ['space', ...listing(candidates)]
  const kept = splitAtCursor(line.slice(0, line.length - replaced.length)).current
  const open = kept?.open
  const replies = candidates.map(({ value }) => {
    const rest = value.slice(kept?.text.length ?? 0)
    const reply =
      replaced.startsWith('~/') && !open ? `~${escapeWithin(rest.slice(1), open)}` : escapeWithin(rest, open)
    // Readline takes a quote at either end of a reply for the one that is open, and drops or omits its own.
    return `${open && reply.startsWith(open) ? open : ''}${reply}${open && !second && reply.endsWith(open) ? open : ''}`
  })
  return [only && !second && isUnfinished(only) ? 'nospace' : 'space', ...replies]
}

async function answerZsh(lookUp: Lookup, [line = '']: readonly string[]): Promise<string[]> {
  const candidates = await lookUpLine(lookUp, line)
  const shown = listing(candidates)
  return candidates.flatMap((item, at) => [isUnfinished(item) ? 'nospace' : 'space', item.value, shown[at] ?? ''])
}

async function answerFish(lookUp: Lookup, [typed = '', , ...words]: readonly string[]): Promise<string[]> {
  // Unlike POSIX, fish has escapes inside single quotes.
  const posix = typed.replace(
    /^'((?:[^'\\]|\\.)*)/s,
    (_, inside: string) => `'${escapeWithin(inside.replace(/\\(['\\])/g, '$1'), "'")}`,
  )
  const partial = splitAtCursor(`x${posix}`).current?.text.slice(1) ?? ''
  return worthShowing(await lookUp(words, partial), partial).map(
    ({ value, description }) => `${value}\t${oneLine(description)}`,
  )
}

async function lookUpWithExecutables(
  node: ProgramNode,
  env: Env,
  words: readonly string[],
  partial: string,
): Promise<Candidate[]> {
  const [{ delegationOf }, { ask, withExecutables }] = await Promise.all([
    import('../external/first-word.js'),
    import('../external/listing.js'),
  ])
  const delegation = delegationOf(node, words, env)
  if (!delegation) {
    const isListing = (word: string): boolean =>
      word.startsWith(partial) && words.every((typed) => typed === 'help' || typed[0] === '-')
    return completeNode(await withExecutables(node, env, isListing), words, partial)
  }
  const answer = await ask(
    delegation.file,
    node.name,
    ['json', partial, ...delegation.before, ...delegation.after],
    env,
  )
  return Array.isArray(answer) ? answer.filter((item) => typeof item?.value === 'string') : []
}

async function answer(node: ProgramNode, lookUp: Lookup, [asker, ...question]: readonly string[]): Promise<string[]> {
  if (asker === 'bash') return answerBash(lookUp, question)
  if (asker === 'zsh') return answerZsh(lookUp, question)
  if (asker === 'fish') return answerFish(lookUp, question)
  if (asker === 'json') return [JSON.stringify(await lookUp(question.slice(1), question[0] ?? ''))]
  return asker === 'summary' ? [JSON.stringify(node.notes.summary ?? node.body.notes.summary ?? null)] : []
}

/** Prints the answer after a marker line, so that nothing which the program printed before is taken for a candidate. */
export async function answerQuery(
  node: ProgramNode,
  io: Io,
  settings: Pick<RunSettings<never>, 'external' | 'stdout'>,
): Promise<number> {
  const lookUp: Lookup = (words, partial) =>
    settings.external ? lookUpWithExecutables(node, io.env, words, partial) : completeNode(node, words, partial)
  const lines = await answer(node, lookUp, io.argv.slice(1))
  const text = `\n${[MARKER, ...lines, MARKER].join('\n')}\n`
  if (settings.stdout) settings.stdout.write(text)
  // Opening `process.stdout` takes longer than finding the answer, and a pipe always has room for a short one.
  else if (text.length < SHORT_ANSWER) process.getBuiltinModule('node:fs').writeSync(1, text)
  else await new Promise((resolve) => process.stdout.write(text, resolve))
  // A completer that hung may hold the process open, and the shell with it. Shells say nothing about SIGPIPE.
  if (!settings.stdout) setTimeout(raise, 50, 'SIGPIPE').unref()
  return 0
}
