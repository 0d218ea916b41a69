/** The values of a tuple that is written as one text: parted by spaces, unless one is in quotes. */
export const wordsIn = (text: string): string[] =>
  [...text.matchAll(/"([^"]*)"(?!\S)|'([^']*)'(?!\S)|\S+/g)].map(([bare, double, single]) => double ?? single ?? bare)
