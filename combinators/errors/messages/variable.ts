// The texts of the `sources` section that the environment needs. They stand alone so that the rest need not load.

/** Where a value came from, to follow "from". */
export const variableText = (name: string): string => `the variable ${name}`

/** Follows the warning that an option is deprecated. */
export const setByText = (variableOrKey: string): string => `It is set by ${variableOrKey}.`
