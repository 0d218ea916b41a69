/** The English texts for the console. */
export const consoleMessages = {
  /** The prompt of a program that sets none. */
  prompt: (program: string): string => `${program}> `,
  /** The prompt for the rest of an unfinished line. */
  continuationPrompt: '... ',
  /** The prompt during Ctrl-R. */
  search: (text: string): string => `(search '${text}') `,
  failedSearch: (text: string): string => `(no match for '${text}') `,
  /** Ends a list of candidates that is too long to show. */
  moreCandidates: (count: number): string => `and ${count} more`,
  /** What messages call a script that is piped in. */
  standardInput: 'standard input',
  historyNotKept: (file: string, cause: string): string => `History is not kept in ${file}: ${cause}.`,
}

/** The texts for the console. */
export type ConsoleMessages = typeof consoleMessages
