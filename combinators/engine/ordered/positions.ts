// A position on the line is one number, so that Parsimmon can compare them: twice the token's index, plus one after
// `--`, or plus a fraction for a letter inside a cluster.

/** The position of a whole token. */
export const positionOf = (index: number, isEnded: boolean): number => 2 * index + (isEnded ? 1 : 0)

/** The position of the character at `offset` in a cluster. */
export const positionInCluster = (index: number, token: string, offset: number): number =>
  2 * index + offset / token.length

/** The index of the token at a position. */
export const indexAt = (position: number): number => position >> 1

/** Whether a `--` comes before the position. */
export const isEndedAt = (position: number): boolean => (position & 1) === 1

/** Whether the position lies inside a cluster. */
export const isInCluster = (position: number): boolean => !Number.isInteger(position)

/** Which character of its cluster a position is. */
export const offsetAt = (position: number, token: string): number => Math.round((position % 1) * token.length)
