/** The English texts for the environment, configuration files and other files. */
export const sourceMessages = {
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
  /** Added to a message. `code` is the character's, such as `U+00A0`. */
  noBreakSpace: (code: string): string => `The line has a no-break space (${code}); retype it as an ordinary space.`,
  unusualSpace: (code: string): string => `The line has an unusual or invisible space (${code}); retype it.`,
}

/** The texts for the environment, configuration files and other files. */
export type SourceMessages = typeof sourceMessages
