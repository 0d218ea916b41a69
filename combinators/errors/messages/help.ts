/** The English texts for help, manual pages and the layout of an error. */
export const helpMessages = {}

/** The texts for help, manual pages and the layout of an error. */
export type HelpMessages = typeof helpMessages
