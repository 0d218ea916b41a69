import { TOO_MANY_TOKENS } from '../errors.js'
import { enumerate } from '../text.js'
import { HELP_COMMAND_SUMMARY, HELP_OPTION_SUMMARY, VERSION_OPTION_SUMMARY } from './requests.js'

/** The command that a fault lies in, quoted; none at the root. */
interface InCommand {
  readonly command: string | undefined
}

/** One of the hints below, if one applies. */
interface Hinted {
  readonly hint: string | undefined
}

const within = (preposition: string, command: string | undefined): string =>
  command ? ` ${preposition} ${command}` : ''
const ending = (hint: string | undefined): string => (hint ? `; ${hint}.` : '.')

/** The English texts for mistakes on the line. */
export const errorMessages = {
  anyOf: (items: readonly string[]): string => enumerate(items, 'or'),
  allOf: (items: readonly string[]): string => enumerate(items, 'and'),

  /** `cluster` is the whole token, where the option is one letter of it. */
  unknownOption: ({
    option,
    cluster,
    command,
    hint,
  }: { option: string; cluster: string | undefined } & InCommand & Hinted): string =>
    `Unknown option ${option}${within('in', cluster)}${within('for', command)}${ending(hint)}`,
  typographicDash: ({ option }: { option: string }): string =>
    `Unknown option ${option}: its dash is typographic, not '-'.`,
  unknownCommand: ({ word, command }: { word: string } & InCommand): string =>
    `Unknown command ${word}${within('for', command)}.`,
  /** `expected` is known inside an ordered part. */
  unexpectedArgument: ({
    word,
    command,
    expected,
  }: { word: string; expected: string | undefined } & InCommand): string =>
    `Unexpected argument ${word}${within('for', command)}${expected ? `: expected ${expected}` : ''}.`,
  ambiguous: ({ word, candidates }: { word: string; candidates: string }): string =>
    `${word} is ambiguous: it could be ${candidates}.`,

  /** `isLast` says that nothing follows the option. */
  missingValue: ({ name, isLast }: { name: string; isLast: boolean }): string =>
    `${name} needs a value${isLast ? '' : `; write ${name}=VALUE if it looks like an option`}.`,
  missingValues: ({ name, count }: { name: string; count: number }): string => `${name} needs ${count} values.`,
  missingAttachedValue: ({ name }: { name: string }): string => `${name} needs a value right after it, with no space.`,
  unexpectedValue: ({ name }: { name: string }): string => `${name} takes no value.`,
  repeatedOption: ({ name }: { name: string }): string => `${name} may be given only once.`,
  /** For the bounds of `.many()`. `name` is the token that begins one occurrence too many. */
  tooOften: ({ name, max }: { name: string; max: number }): string =>
    `${name} is one too many: at most ${max} may be given.`,
  tooSeldom: ({ names, min, command }: { names: string; min: number } & InCommand): string =>
    `Too few of ${names}${within('for', command)}: at least ${min} must be given.`,

  /** `text` is absent for a secret, and `origin` is one of the two texts below. `reason` ends the sentence. */
  invalidValue: ({
    text,
    name,
    command,
    origin,
    reason,
  }: { text: string | undefined; name: string; origin: string | undefined; reason: string } & InCommand): string =>
    `Invalid value${text ? ` ${text}` : ''} for ${name}${within('of', command)}${origin ? ` (${origin})` : ''}: ${reason}`,
  invalidArguments: ({ command, reason }: { reason: string } & InCommand): string =>
    `Invalid arguments${within('for', command)}: ${reason}`,
  /** Reasons. The first stands in for one that might repeat a secret, and the second for none. */
  unreadable: 'they could not be read',
  refused: 'it was refused',
  /** For a reader, a `map` or a test that threw something without a message. */
  threwNoMessage: 'it could not be read',
  wrongCount: ({ expected, given }: { expected: number; given: number }): string =>
    `expected ${expected} values, not ${given}`,

  /** Origins. `place` names a variable or a key. */
  borrowedFrom: ({ command }: { command: string }): string => `borrowed from ${command}`,
  setIn: ({ place }: { place: string }): string => `from ${place}`,

  /** `variables` are those that would supply it. */
  missingOption: ({
    names,
    command,
    variables,
  }: { names: string; variables: string | undefined } & InCommand): string =>
    `Missing option ${names}${within('for', command)}${variables ? ` (or set ${variables})` : ''}.`,
  missingArgument: ({
    names,
    command,
    variables,
    hint,
  }: { names: string; variables: string | undefined } & InCommand & Hinted): string =>
    `Missing argument ${names}${within('for', command)}${variables ? ` (or set ${variables})` : ''}${ending(hint)}`,
  missingCommand: ({ names, command }: { names: string } & InCommand): string =>
    `Missing command${within('for', command)}: expected ${names}.`,
  /** Inside an ordered part, `word` stands where one of the `names` should. */
  missingBefore: ({ names, word, command }: { names: string; word: string } & InCommand): string =>
    `Missing ${names} before ${word}${within('for', command)}.`,
  /** The line ends inside a further occurrence of a repeated group, which `word` began. */
  missingInGroup: ({ names, word, command }: { names: string; word: string } & InCommand): string =>
    `${word} begins another group${within('for', command)}, which lacks ${names}.`,
  /** The same as `missingBefore`, where one option is needed. */
  missingOptionBefore: ({ name, word, command }: { name: string; word: string } & InCommand): string =>
    `Missing option ${name} before ${word}${within('for', command)}.`,
  /** The line ends inside an ordered part. */
  endsTooSoon: ({ expected, command }: { expected: string } & InCommand): string =>
    `The line ends too soon${within('for', command)}: expected ${expected}.`,
  /** Each of the `ways` would complete another alternative. */
  missingAlternatives: ({ ways, command }: { ways: readonly string[] } & InCommand): string =>
    `Missing arguments${within('for', command)}: expected ${(ways.length > 10 ? [...ways.slice(0, 9), `${ways.length - 9} more`] : ways).join(', or ')}.`,

  conflict: ({ name, other }: { name: string; other: string }): string => `${name} cannot be used with ${other}.`,
  unmetDependency: ({ name, needed }: { name: string; needed: string }): string => `${name} needs ${needed}.`,

  /** Hints. */
  belongsBefore: ({ command }: InCommand): string => `it must come before the subcommand${within('of', command)}`,
  belongsTo: ({ command, hint }: { command: string } & Hinted): string =>
    `it belongs to ${command}${hint ? `; ${hint}` : ''}`,
  belongsAfter: ({ commands }: { commands: string }): string => `it belongs after ${commands}`,
  readAsCommand: ({ word, line }: { word: string; line: string }): string =>
    `${word} was read as a command, so to pass it as a value write ${line}`,

  /** Sentences that follow another. */
  takenByDefault: ({ word, command, nearest }: { word: string; command: string; nearest: string }): string =>
    `${word} was read as an argument of the default command ${command}; the command ${nearest} may have been meant.`,
  goesAfterDashes: ({ name }: { name: string }): string => `${name} goes after '--'.`,
  hiddenByDashes: ({ word }: { word: string }): string =>
    `The '--' before ${word} makes it a plain word; leave the '--' out.`,

  tooManyTokens: TOO_MANY_TOKENS,
  nestedTooDeeply: ({ limit }: { limit: number }): string => `The line nests more than ${limit} levels deep.`,
  tooManyReadings: 'The line can be read in too many ways to try them all.',
  notStrings: 'The arguments must be an array of strings.',
  cannotWriteOut: ({ command, word }: { command: string; word: string }): string =>
    `${command} borrows ${word}, which would be read differently straight after its name.`,
  helpRequested: 'Help was requested.',
  versionRequested: 'The version was requested.',

  /** What help says of the built-ins. */
  helpOptionSummary: HELP_OPTION_SUMMARY,
  versionOptionSummary: VERSION_OPTION_SUMMARY,
  helpCommandSummary: HELP_COMMAND_SUMMARY,
}

/** The texts for mistakes on the line. */
export type ErrorMessages = typeof errorMessages
