/** The English texts for the console. */
export const consoleMessages = {}

/** The texts for the console. */
export type ConsoleMessages = typeof consoleMessages
