const grouped = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',')

const MORE_MEMORY = 'the limit for the memory that Node has; make it smaller, or raise --max-old-space-size'
const QUOTE_IT = 'put the value in quotes if it is text'

/** The English texts for the environment, configuration files and other files. */
export const sourceMessages = {
  // Where a value came from, to follow "from".
  variable: (name: string): string => `the variable ${name}`,
  /** `place` is a file's name, or `theConfiguration`. */
  key: (key: string, place: string): string => `the key ${key} in ${place}`,
  theConfiguration: 'the configuration',

  /** `key` is the command's, and absent for the configuration as a whole. */
  sectionNotMap: (key: string | undefined, place: string): string =>
    `Expected a map of options for ${key ? `${key} in ` : ''}${place}.`,
  sameOption: (key: string, place: string, other: string): string =>
    `The key ${key} in ${place} sets the same option as ${other}.`,
  setTwice: (key: string, place: string): string => `The key ${key} in ${place} is written both nested and with dots.`,
  unknownKey: (key: string, place: string): string => `Unknown key ${key} in ${place}.`,
  // Sentences that follow `unknownKey`.
  belongsToProgram: 'It is an option of the program itself, so move it to the top level.',
  belongsToCommand: (key: string): string => `It is an option of a command, so move it under ${key}.`,
  dottedKey: (command: string, rest: string): string => `A dotted key is not split, so nest ${rest} under ${command}.`,
  nameHasDots: (key: string): string => `It is only the start of an option's name, such as ${key}.`,
  onlyOnLine: 'Help and the version can be asked for only on the command line.',
  isPositional: 'It names a positional argument, and a configuration sets only options.',
  inOrderedPart: 'Its meaning depends on its place on the command line, so a configuration cannot set it.',
  hasNoLongName: 'That option has no long name, so a configuration cannot set it.',
  isNegation: (key: string): string => `To turn the option off, set ${key} to false.`,
  writeLongName: (key: string): string => `A key is the option's long name without its dashes: ${key}.`,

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

  /** Added to a message. `code` is the character's, such as `U+00A0`. */
  noBreakSpace: (code: string): string => `The line has a no-break space (${code}); retype it as an ordinary space.`,
  codeFence: 'The line is a Markdown code fence; remove it.',
  typographicQuotes: 'The line has typographic quotes; retype them as straight ones.',
  unusualSpace: (code: string): string => `The line has an unusual or invisible space (${code}); retype it.`,
}

/** The texts for the environment, configuration files and other files. */
export type SourceMessages = typeof sourceMessages
