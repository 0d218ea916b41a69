/** The English texts for help, manual pages and the layout of an error. */
export const helpMessages = {
  // Titles.
  usage: 'Usage',
  /** Over the parts that the usage line calls by name. */
  definitions: 'Where',
  aliases: 'Aliases',
  commands: 'Commands',
  arguments: 'Arguments',
  /** Over the literals that have no dash. */
  keywords: 'Keywords',
  /** Over the tokens that join two operands, such as `-o`. */
  operators: 'Operators',
  options: 'Options',
  inheritedOptions: 'Inherited options',
  /** `command` is quoted. */
  defaultCommandArguments: (command: string): string => `Arguments of ${command} (the default command)`,
  defaultCommandOptions: (command: string): string => `Options of ${command} (the default command)`,
  rules: 'Rules',
  examples: 'Examples',
  /** One of the titles above, or a group's, as it stands before its contents. */
  heading: (title: string): string => `${title}:`,

  // Words in a usage line.
  commandPlaceholder: 'COMMAND',
  optionsPlaceholder: 'OPTIONS',
  /** The name of the outermost recursive part, where it has no other. */
  recursivePartName: 'expression',
  /** The same for the recursive parts inside it. */
  innerPartName: 'term',
  /** Ends the name of a very long part that stands in several places, as in `url-group`. */
  sharedPartName: 'group',
  /** The name of a part that stands in several places and holds nothing but options. */
  sharedOptionsName: 'settings',

  // Facts after a summary.
  deprecated: 'deprecated',
  deprecatedWithAdvice: (advice: string): string => `deprecated: ${advice}`,
  isDefaultCommand: 'default',
  required: 'required',
  repeatable: 'repeatable',
  /** For an item that repeats within bounds, of which at least one is set. */
  times: ({ min, max }: { readonly min: number | undefined; readonly max: number | undefined }): string =>
    `${min === max ? min : max === undefined ? `at least ${min}` : min === undefined ? `at most ${max}` : `${min} to ${max}`} times`,
  values: (values: readonly string[]): string => `values: ${values.join(', ')}`,
  default: (value: string): string => `default: ${value}`,
  /** What an option gives when it is named without its value. */
  implicit: (value: string): string => `without a value: ${value}`,
  /** Stands for a default that is a function with no label. */
  computedValue: 'computed',
  /** Stands for a secret's default. */
  hiddenValue: 'hidden',
  env: (variables: readonly string[]): string => `env: ${variables.join(', ')}`,
  /** Follows the name of a list's type. `separator` is quoted. */
  splitBy: (separator: string): string => `split by ${separator}`,
  /** The type of one of an option's several values. */
  typeOfValue: (placeholder: string, type: string): string => `${placeholder}: ${type}`,
  verbatimValue: 'taken as typed',
  verbatimRest: 'passed on as typed',
  /** For a `rest` that stops before one of the `tokens`. */
  until: (tokens: string): string => `up to ${tokens}`,

  // Sentences.
  commandIsDeprecated: 'Deprecated',
  commandIsDeprecatedWithAdvice: (advice: string): string => `Deprecated: ${advice}`,
  chained: 'Commands can be chained.',
  chainedWithBorrowing: 'Commands can be chained; one that is given no arguments borrows those of the next.',
  conflicts: (names: string): string => `Give at most one of ${names}.`,
  together: (names: string): string => `Give ${names} together, or not at all.`,
  requires: (name: string, needed: string): string => `${name} needs ${needed}.`,
  /** The description of a group of items that has no heading of its own. */
  aboutGroup: (names: string, description: string): string => `${names}: ${description}`,
  /** For a default command that is lazy. `command` is quoted. */
  defaultCommandHasMore: (command: string): string =>
    `The arguments of ${command}, the default command, are in its own help.`,
  /** For a tree of commands in which some are lazy. */
  commandsMayHoldMore: "A command's own help may list further commands.",

  // Manual pages.
  manualTitle: 'User Commands',
  manualName: 'NAME',
  manualSynopsis: 'SYNOPSIS',
  manualDescription: 'DESCRIPTION',
  manualNotes: 'NOTES',
  /** The summary of a program that has none. */
  manualSummary: 'command-line program',

  // The layout of an error.
  errorLabel: 'error:',
  /** Stands before each further fault. */
  alsoLabel: 'also:',
  didYouMean: (suggestions: string): string => `Did you mean ${suggestions}?`,
  /** `line` is what to type for help, without quotes. */
  tryHelp: (line: string): string => `For usage, try '${line}'.`,
}

/** The texts for help, manual pages and the layout of an error. */
export type HelpMessages = typeof helpMessages
