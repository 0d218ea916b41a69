/** The English texts for other programs that are started. Names of programs, files and folders arrive quoted. */
export const processMessages = {
  /** The heading in help over the git-style subcommands. */
  externalCommands: 'External commands',
  notFound: (program: string): string => `Cannot run ${program}: it was not found.`,
  notPermitted: (program: string): string => `Cannot run ${program}: permission was denied.`,
  isFolder: (program: string): string => `Cannot run ${program}: it is a folder.`,
  /** The folder is the one that the program should start in. */
  missingFolder: (program: string, folder: string): string =>
    `Cannot run ${program}: the folder ${folder} does not exist.`,
  notAFolder: (program: string, folder: string): string => `Cannot run ${program}: ${folder} is not a folder.`,
  closedFolder: (program: string, folder: string): string =>
    `Cannot run ${program}: permission to enter the folder ${folder} was denied.`,
  carriageReturn: (program: string): string =>
    `Cannot run ${program}: its #! line ends in a carriage return (CRLF); save it with LF line endings.`,
  /** The file is there, but the program that its `#!` line names is not. */
  missingInterpreter: (program: string, interpreter: string): string =>
    `Cannot run ${program}: its interpreter ${interpreter} does not exist.`,
  /** The file is there, but the system says that it is not, as for a binary that was built for another C library. */
  missingLoader: (program: string): string =>
    `Cannot run ${program}: the file exists, but the loader that it needs does not; is it built for another system?`,
  /** The reason is the system's or `unparse`'s, and ends with a full stop. */
  cannotRun: (program: string, reason: string): string => `Cannot run ${program}: ${reason}`,
  /** For a file that `invoke` should attach to a stream. The reason ends with a full stop. */
  cannotOpen: (program: string, file: string, reason: string): string =>
    `Cannot run ${program}: ${file} cannot be opened: ${reason}`,
  inputIsOutput: (program: string, file: string): string =>
    `Cannot run ${program}: ${file} is both its input and its output, and would be lost.`,
}

/** The texts for other programs that are started. */
export type ProcessMessages = typeof processMessages
