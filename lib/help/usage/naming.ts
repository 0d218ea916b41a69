// Chooses the names of the parts that a usage line defines apart.
import { type Shape, shapesIn } from './shapes.js'

/** The words of a shape: tokens before placeholders, and the nearest first. What lies behind a `lazy` or a named part is not its own. */
function wordsIn(root: Shape, named: ReadonlyMap<Shape, string>): string[] {
  const reached = new Set([root])
  for (const shape of reached) {
    if (shape.kind !== 'lazy' && !named.has(shape)) for (const inner of shapesIn(shape)) reached.add(inner)
  }
  const words = [...reached].flatMap((shape) => (shape.kind === 'word' ? shape.text.split(' ', 1) : []))
  return words.sort((one, other) => Number(one[0] === '<') - Number(other[0] === '<'))
}

function qualified(stem: string, word: string): string {
  const letters = /\p{L}[\p{L}\p{N}_-]*/u.exec(word.replace('[no-]', ''))?.[0]
  return letters ? `${letters}-${stem}` : `${word}-${stem}`
}

/** `stem` told apart by a word that the part holds, as in `or-term`. A number is for parts that hold the same words. */
export function nameAfterWords(
  shape: Shape,
  stem: string,
  named: ReadonlyMap<Shape, string>,
  isFree: (name: string) => boolean,
): string {
  const names = wordsIn(shape, named).map((word) => qualified(stem, word))
  let name = names.find(isFree)
  for (let number = 2; name === undefined; number++) name = [`${names[0] ?? stem}-${number}`].find(isFree)
  return name
}
