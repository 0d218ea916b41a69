/** The English texts for the environment, configuration files and other files. */
export const sourceMessages = {}

/** The texts for the environment, configuration files and other files. */
export type SourceMessages = typeof sourceMessages
