// These belong to the texts for errors. They stand apart because every program needs them, with or without a mistake.

/** What help says of `--help`. */
export const HELP_OPTION_SUMMARY: string = 'Show help'

/** What help says of `--version`. */
export const VERSION_OPTION_SUMMARY: string = 'Show the version'

/** What help says of the `help` command. */
export const HELP_COMMAND_SUMMARY: string = 'Show help for a command'
