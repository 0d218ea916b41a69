// Finds what may come next in a program, or in the git-style subcommand that the line names.
import { whenLoaded } from '../../../combinators/grammar/resolution.js'
import { type GrammarNode, helpNamesOf, type ProgramNode } from '../../../combinators/grammar/tree.js'
import type { Candidate } from '../../../combinators/grammar/types.js'
import { completeNode } from '../../completion/complete.js'
import { type Offer, offerAfter } from '../../completion/offer.js'
import { VERSION } from '../../completion/protocol.js'
import type { Env } from '../../system/io.js'

/** Whoever knows the rest of a line: a grammar, or another program. */
type Source = { readonly node: GrammarNode } | { readonly ask: (...form: string[]) => Promise<unknown> }

/** A program that is asked for completions. */
export interface Asked {
  readonly node: ProgramNode
  readonly env: Env
  readonly hasExecutables: boolean
}

async function sourceOf(asked: Asked, words: readonly string[], partial: string): Promise<Source> {
  const { node, env } = asked
  if (!asked.hasExecutables) return { node }
  const { delegationOf } = await import('../external/first-word.js')
  const { ask, withExecutables } = await import('../external/listing.js')
  const delegation = await whenLoaded(() => delegationOf(node, words, env))
  if (delegation) {
    const { file, before, after } = delegation
    return { ask: (...form) => ask(file, node.name, [...form, partial, ...before, ...after], env) }
  }
  const isListing = (word: string): boolean =>
    word.startsWith(partial) && words.every((typed) => typed === helpNamesOf(node).command || typed[0] === '-')
  return { node: await withExecutables(node, env, isListing) }
}

const candidatesIn = (answer: unknown): Candidate[] =>
  Array.isArray(answer) ? answer.filter((item) => typeof item?.value === 'string') : []

/** The candidates that start with the partial word, file names included. */
export async function lookUpCandidates(asked: Asked, words: readonly string[], partial: string): Promise<Candidate[]> {
  const source = await sourceOf(asked, words, partial)
  return 'node' in source ? completeNode(source.node, words, partial) : candidatesIn(await source.ask('json'))
}

/** All that may follow the words, with file names left to the shell. */
export async function lookUpOffer(asked: Asked, words: readonly string[], partial: string): Promise<Offer> {
  const source = await sourceOf(asked, words, partial)
  if ('node' in source) return offerAfter(source.node, words, partial, 'described')
  const answer = Object(await source.ask(VERSION, 'json'))
  if (Array.isArray(answer.files)) return { words: candidatesIn(answer.words), files: answer.files }
  // A subcommand may be built on a release that knows only version 1.
  return { words: candidatesIn(await source.ask('json')), files: [] }
}
