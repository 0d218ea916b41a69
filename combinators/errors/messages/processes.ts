/** The English texts for other programs that are started. */
export const processMessages = {}

/** The texts for other programs that are started. */
export type ProcessMessages = typeof processMessages
