import { keyMessages } from './keys.js'
import { setByText, variableText } from './variable.js'

const grouped = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',')

const MORE_MEMORY = 'the limit for the memory that Node has; make it smaller, or raise --max-old-space-size'
const QUOTE_IT = 'put the value in quotes if it is text'

/** The English texts for the environment, configuration files and other files. */
export const sourceMessages = {
  /** Where a value came from, to follow "from". */
  variable: variableText,
  /** Follows the warning that an option is deprecated, where a `variable` or a `key` set it. */
  setBy: setByText,
  ...keyMessages,
  /** `reason` is the message of what the program's `load` threw, or `unreadable`. */
  loadFailed: (reason: string): string => `The configuration could not be loaded: ${reason}`,

  /** Where in a file something stands. */
  fileAndLine: (file: string, line: number): string => `${file}, line ${line}`,
  /** A fault in a file. `reason` is one of the texts below with its full stop, or a whole message. */
  atPlace: (place: string, reason: string): string => `${place}: ${reason}`,
  noSuchFile: 'there is no such file',
  isFolder: 'it is a folder, not a file',
  permissionDenied: 'permission was denied',
  /** Both are the system's own, such as `ENOSPC` and `no space left on device`. */
  systemFault: (code: string, description: string): string => `${description} (${code})`,
  notText: 'it has bytes that cannot be decoded as UTF-8 or UTF-16 text; save it as UTF-8',
  tooLarge: (mebibytes: number): string => `it is larger than ${mebibytes} MiB`,
  nestedTooDeeply: 'it is nested too deeply',
  nestedPastLimit: (levels: number): string => `it is nested too deeply, past ${levels} levels`,
  tooManyValues: (limit: number): string => `it has more than ${grouped(limit)} values, ${MORE_MEMORY}`,
  tooManyTokens: (limit: number): string => `it has more than ${grouped(limit)} tokens, ${MORE_MEMORY}`,
  unreadable: 'it could not be read',
  /** `detail` is in the parser's own words, or is `severalDocuments`. */
  notValid: (format: 'JSON' | 'YAML' | 'TOML', detail: string): string => `this is not valid ${format} (${detail})`,
  severalDocuments: 'it holds more than one document',
  notMapOfOptions: 'expected a map of option names',
  isCode: 'it is JavaScript or TypeScript, which this program does not run; write it as JSON, YAML or TOML',
  equalsSign: "the file is read as YAML, so write 'key: value' in place of 'key=value'",
  reservedStart: "in YAML, a value that starts with '@', '%' or '`' must be in quotes",
  // Where the program has secrets, these keys, tags and anchors arrive as '***'.
  repeatedKey: (key: string): string => `the key ${key} appears twice`,
  unsupportedTag: (tag: string): string => `the tag ${tag} cannot be honoured; remove it, or ${QUOTE_IT}`,
  unknownAnchor: (name: string): string => `no anchor is named ${name}; ${QUOTE_IT}`,
  emptyAnchor: (name: string): string => `the anchor ${name} has no value; ${QUOTE_IT}`,
  circularAlias: (name: string): string => `the anchor ${name} contains itself`,
  mergeNeedsMap: "'<<' merges only maps",
  slashComment: "the file is read as YAML, where a comment starts with '#'; write it so, or put the text in quotes",

  openQuote: 'a quote is never closed',
  strayQuote:
    'a quote opens inside a word and is not closed on its line; if it is an apostrophe, put the word in double quotes',
  tooManyWords: (limit: number): string => `it has more than ${grouped(limit)} tokens`,
  tooManyWordsInAll: (limit: number): string => `The line has more than ${grouped(limit)} tokens.`,
  includesItself: (file: string): string => `${file} includes itself, in a cycle.`,
  nestedFiles: (levels: number): string => `response files nest more than ${levels} deep.`,
  /** Added where a secret was taken for the name of a response file. */
  secretLikeReference: "A word that starts with '@' names a response file; write --name=@value, or put it after '--'.",

  // Added to a message.
  codeFence: 'The line is a Markdown code fence; remove it.',
  typographicQuotes: 'The line has typographic quotes; retype them as straight ones.',
}

/** The texts for the environment, configuration files and other files. */
export type SourceMessages = typeof sourceMessages
