// Apart from `split-line.ts`, so that showing an error does not load Parsimmon.

/** Writes a word so that a POSIX shell, or `splitLine`, reads it back. */
export const quoteWord = (word: string): string =>
  /^(?:\p{L}|\p{N}|[_@%+=:,./-])+$/u.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`
