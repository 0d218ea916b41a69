/** The English texts for mistakes on the line. */
export const errorMessages = {}

/** The texts for mistakes on the line. */
export type ErrorMessages = typeof errorMessages
