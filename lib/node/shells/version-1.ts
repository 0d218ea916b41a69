// Version 1 of the protocol, in which the program lists files itself. Saved scripts ask it, so its forms never change.
import type { ProgramNode } from '../../../combinators/grammar/tree.js'
import type { Candidate } from '../../../combinators/grammar/types.js'
import { escapeWithin, isUnfinished, splitAtCursor, worthShowing } from '../../completion/quoting.js'
import { guardQuotes } from './answer-bash.js'
import { listing, oneLine } from './showing.js'

type Lookup = (words: readonly string[], partial: string) => Promise<Candidate[]>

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
    return guardQuotes(reply, open, !second)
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

/** The lines that answer a question of version 1. */
export async function answerVersion1(
  node: ProgramNode,
  lookUp: Lookup,
  [asker, ...question]: readonly string[],
): Promise<string[]> {
  if (asker === 'bash') return answerBash(lookUp, question)
  if (asker === 'zsh') return answerZsh(lookUp, question)
  if (asker === 'fish') return answerFish(lookUp, question)
  if (asker === 'json')
    return [JSON.stringify(await lookUp(question.slice(1), question[0] ?? ''), ['value', 'description'])]
  return asker === 'summary' ? [JSON.stringify(node.notes.summary ?? node.body.notes.summary ?? null)] : []
}
