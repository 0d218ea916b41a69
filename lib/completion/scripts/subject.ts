/** The program that a script is written for. */
export interface Subject {
  readonly name: string
  /** The name as a part of an identifier. No two names share one. */
  readonly id: string
  /** The commands that run it from `node_modules/.bin`, as in `npx ship`. */
  readonly runners: readonly string[]
}

/** What the scripts need to know of the program of this name. */
export const subjectNamed = (name: string): Subject => ({
  name,
  id: name.replace(/[^a-z\d]/gi, (character) => `_${character.charCodeAt(0).toString(16)}_`),
  runners: ['npx', 'pnpm', 'yarn', 'bunx'].filter((runner) => runner !== name),
})
