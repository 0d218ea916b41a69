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

  // The built-in commands, in help.
  exitSummary: 'Leave this console',
  undoSummary: 'Take back the last change',
  redoSummary: 'Make an undone change again',
  resumeSummary: 'Go on with the paused task',
  setSummary: 'List, show or change the options for later lines',
  unsetSummary: 'Forget what an option was set to',
  aliasSummary: 'List, show or define short names, as in: alias ll = list --long',
  unaliasSummary: 'Forget an alias',
  shellSummary: 'Run a line in the system shell; ! is short for it',
  valuePlaceholder: 'value',
  aliasPlaceholder: 'name',
  shellPlaceholder: 'line',
  /** What `session.ask` calls its answer when it refuses one. */
  answerPlaceholder: 'answer',

  openSingleQuote: 'A single quote is never closed.',
  openDoubleQuote: 'A double quote is never closed.',
  endsInBackslash: 'The line ends in a backslash.',
  /** For `|` and `&&`. */
  needsCommands: (operator: string): string => `${operator} needs a command on each side.`,
  /** For `>`, `>>` and `<`. */
  needsCommandBefore: (operator: string): string => `${operator} needs a command before it.`,
  misplacedOutput: (operator: string): string => `${operator} takes one file name, after the last command of a pipe.`,
  /** For `2>` and `2>>`. */
  needsOneFile: (operator: string): string => `${operator} takes one file name.`,
  misplacedJoin: "'2>&1' goes after the words of its command.",
  errorsRedirectedTwice: 'Errors can be redirected only once in a pipe.',
  /** For `>&2` and its like. */
  unknownRedirection: (written: string): string => `${written} is not supported; name a file, or write '2>&1'.`,
  misplacedInput: "'<' takes one file name, after the first command of a pipe.",
  misplacedShell: "'shell' must be written in full at the start of the line.",
  misplacedAlias: "Write 'alias NAME = LINE' in full, on a line of its own.",
  badAliasName: "An alias needs a plain word as its name, other than 'alias' and 'unalias'.",
  noSuchAlias: (name: string): string => `There is no alias ${name}.`,
  /** For an option among the words of `set` or `unset`. */
  oneAtATime: "Name one option at a time, and write '--' before a value that starts with a dash.",
  noLastResult: "There is no result for '_' yet.",
  lastResultIsName: "The result in '_' would be read as an option or a command; write '--' before the '_'.",
  /** Stands for any message that would show what may be a secret. */
  secretInLine:
    'The line could not be read, and the part at fault may belong to a secret. Put a secret in single quotes.',
  secretTouches: (operator: string): string =>
    `A secret runs into ${operator}. Put the secret in single quotes, or a space before the ${operator}.`,

  cannotWrite: (file: string, cause: string): string => `Cannot write ${file}: ${cause}.`,
  /** A cause for `cannotWrite`. */
  noSuchFolder: 'its folder does not exist',
  nothingToUndo: 'Nothing to undo.',
  nothingToRedo: 'Nothing to redo.',
  nothingToResume: 'Nothing to resume.',
  pausing: 'Pausing after this step. Press Ctrl-C again to stop it.',
  paused: (steps: number): string => `Paused after step ${steps}. Type 'resume' to go on.`,
  shellFailed: (code: number): string => `The shell ended with exit code ${code}.`,
  needsTerminal: (question: string): string => `There is no terminal on which to ask ${question}.`,
  noAnswer: (question: string): string => `There was no answer to ${question}.`,
  /** Where a value came from, to follow "from". */
  setByCommand: "the command 'set'",
  /** In the list that `set` prints. */
  notSet: '(not set)',
}

/** The texts for the console. */
export type ConsoleMessages = typeof consoleMessages
