/** Small jobs, as plain functions. Try: argweave run docs/examples/tasks.ts --help */

/**
 * Add two numbers.
 * @param a The first
 * @param b The second
 */
export function addUp(a: number, b = 10): number {
  return a + b
}

interface GreetOptions {
  /** The language to greet in */
  language?: 'en' | 'de'
  /** Use capitals */
  shout?: boolean
}

/** Greet people. */
export async function greet({ language = 'en', shout = false }: GreetOptions, ...names: string[]): Promise<string> {
  const text = `${language === 'de' ? 'Hallo' : 'Hello'}, ${names.join(' and ')}`
  return shout ? text.toUpperCase() : text
}

/** Look after the database. */
export const db = {
  /** Insert sample rows. */
  seed: (rows: number) => ({ inserted: rows }),
}
