// The workloads on which argweave meets its peers.
import type { Feature, GrammarSpec } from '../model.js'
import { type Case, manyCommands, manyTokens } from './large.js'
import { linesFor, misspelt } from './lines.js'
import { cp, curl, cut, docker, gradle, grep, head, psql, rsync, serve } from './tools.js'

/** Something to measure. */
export interface Workload {
  readonly title: string
  make(): Case
  /** Shorter lines, tried first, so that a peer which would take minutes is not waited for. */
  trials?(): Case[]
}

function tool(title: string, grammar: GrammarSpec, least: number, most: number): Workload {
  return { title, make: () => ({ grammar, lines: linesFor(grammar, least, most) }) }
}

/** The workloads by name. */
export const WORKLOADS = {
  head: tool('two options and files', head, 1, 2),
  serve: tool('three options', serve, 2, 3),
  cp: tool('two flags, then SOURCE… DEST', cp, 1, 2),
  grep: tool('seven items, a cluster and a repeat', grep, 3, 5),
  cut: tool('one of two groups, an option and files', cut, 0, 1),
  psql: tool('ten options and the environment', psql, 2, 5),
  curl: tool('24 options', curl, 3, 8),
  docker: tool('six commands', docker, 2, 5),
  gradle: tool('three chained commands', gradle, 2, 4),
  rsync: tool('filter rules in order', rsync, 1, 3),
  git: { title: '150 commands of 30 options', make: () => manyCommands(150, 30) },
  mistake: {
    title: 'grep with a misspelt option',
    make: () => ({ grammar: { ...grep, strict: true }, lines: misspelt(linesFor(grep, 3, 5)) }),
  },
  long: {
    title: '100,000 tokens',
    make: () => manyTokens(100_000),
    trials: () => [2000, 8000, 32_000].map((count) => manyTokens(count)),
  },
} satisfies Record<string, Workload>

/** The name of a workload. */
export type WorkloadName = keyof typeof WORKLOADS

/** What a grammar asks of a library. */
export function featuresOf(grammar: GrammarSpec): Feature[] {
  const options = [grammar, ...(grammar.commands ?? [])].flatMap((command) => command.options)
  return [
    ...(options.some(({ kind }) => kind === 'many') ? (['repeated options'] as const) : []),
    ...(grammar.rules ? (['order across options'] as const) : []),
    ...(grammar.strict ? (['refusal of unknown options'] as const) : []),
  ]
}
