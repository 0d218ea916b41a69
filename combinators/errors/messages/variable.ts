/** The one text of the `sources` section that the environment needs. It stands alone so that the rest need not load. */
export const variableText = (name: string): string => `the variable ${name}`
