/** The English texts for value types: their names in help, and why they refuse a text. */
export const valueMessages = {}

/** The texts for value types: their names in help, and why they refuse a text. */
export type ValueMessages = typeof valueMessages
