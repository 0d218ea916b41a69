/** The part of the `sources` section that a configuration needs even if it comes from no file. */
export const keyMessages = {
  /** Where a value came from, to follow "from". `place` is a file's name, or `theConfiguration`. */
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

  /** Added to a message. `code` is the character's, such as `U+00A0`. */
  noBreakSpace: (code: string): string => `The line has a no-break space (${code}); retype it as an ordinary space.`,
  unusualSpace: (code: string): string => `The line has an unusual or invisible space (${code}); retype it.`,
}

/** The texts for the keys of a configuration. */
export type KeyMessages = typeof keyMessages
