// The words that a shell and a program agree on.

/** The first argument with which the completion scripts, and a primary, ask their questions. */
export const QUERY = '__complete'

/** The argument after it. A question without one is of version 1, which saved scripts still ask. */
export const VERSION = '2'

/** The line before and after the answer to such a question. */
export const MARKER = '--argweave-answer--'

/** The shells that have a completion script, by the names of their executables. */
export const SHELLS = ['bash', 'zsh', 'fish', 'nu'] as const

/** One of those shells. */
export type Shell = (typeof SHELLS)[number]
