import { completionItemMessages } from './completion-item.js'

/** The English texts for `run`: its built-ins, warnings and prompts. */
export const runMessages = {
  ...completionItemMessages,
  /** What help says of the option that names the configuration file. */
  configSummary: 'Read options from this file',
  noConfigSummary: 'Ignore the usual configuration files',
  /** What help calls its value. */
  filePlaceholder: 'FILE',
  /** What help says of the option that chooses colour. */
  colorSummary: 'Choose whether to use colour',
  /** The same, where it only turns colour off. */
  noColorSummary: 'Do not use colour',

  /** Stands before a warning. */
  warningLabel: 'warning:',
  /** Stands before each cause of a `CliError`, when those are shown. */
  causeLabel: 'caused by:',
  /** For a lazy command whose module failed. The cause follows. */
  commandNotLoaded: (command: string): string => `The command ${command} could not be loaded.`,
  /** The same for a lazy part of the root. */
  programNotLoaded: 'The program could not be loaded.',
  deprecated: (name: string): string => `${name} is deprecated.`,
  /** `advice` ends a sentence, and has its full stop. */
  deprecatedWithAdvice: (name: string, advice: string): string => `${name} is deprecated: ${advice}`,
  /** For a file that sets the option which names the file, or asks for completion. */
  ignoredInConfig: (name: string, file: string): string =>
    `${name} works only on the command line, so ${file} cannot set it.`,

  /** The question for an item that has neither one of its own nor a description. */
  askForValue: (name: string): string => `Value for ${name}`,
  /** The same for a flag. */
  askForFlag: (name: string): string => `Use ${name}?`,
  /** The answers to a flag's question. Any beginning of one counts, in any case. */
  yes: 'yes',
  no: 'no',
  /** Stands after a flag's question. `preset` is what Enter alone answers, if anything. */
  yesOrNoHint: (preset: boolean | undefined): string => (preset === undefined ? '(y/n)' : preset ? '(Y/n)' : '(y/N)'),
  yesOrNoNeeded: 'Answer yes or no.',
  /** For an empty answer, where the value is required. */
  answerNeeded: 'An answer is needed.',
  /** For several lines that were pasted as one answer. The question is then asked again. */
  oneLineNeeded: 'Several lines were pasted, and none was taken. Answer with one line.',
  /** Stands after the question, where Enter alone gives this default. */
  defaultHint: (value: string): string => `(default: ${value})`,
  /** Stands after the question, where Enter alone gives no value. */
  optionalHint: '(Enter to skip)',
  /** Stands after the question for each further value of an item that repeats. */
  anotherHint: '(another, or Enter to finish)',
  /** Stands after the question for each value of an option that has several types. */
  partHint: (number: number, count: number): string => `(${number} of ${count})`,
  /** Stands after the question for a list of choices. */
  pickOneHint: '(type or ↑/↓, then Enter)',
  /** The same, where several may be picked. */
  pickSeveralHint: '(type or ↑/↓, Space to pick, then Enter)',
  /** Stands in place of a list when no entry holds what was typed. */
  nothingMatches: 'Nothing matches.',
  /** Stands after the question, where an item offers candidates. */
  candidatesHint: '(Tab completes)',
  /** The entry in a list of choices that gives no value. */
  skipChoice: '(skip)',
  /** Stands for the answer when nothing was picked from a list. */
  nonePicked: 'none',
}

/** The texts for `run`: its built-ins, warnings and prompts. */
export type RunMessages = typeof runMessages
