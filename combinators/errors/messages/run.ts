/** The English texts for `run`: its built-ins, warnings and prompts. */
export const runMessages = {}

/** The texts for `run`: its built-ins, warnings and prompts. */
export type RunMessages = typeof runMessages
