// Outside a `|` block, YAML joins lines before a job sees them, and not always as their author would think.
import { parse } from 'yaml'
import type { Place } from './place.js'
import { quotingDoubtIn, wordsIn } from './tokens.js'

/** The inside of YAML's double quotes, decoded line by line. An escaped `\n` parts commands, as an empty line does. */
const decodeLines = (inside: string): string =>
  inside
    .replace(/\\(?:\n\s*|(.))/gs, (escaped, character) => (character ? escaped : ''))
    .split('\n')
    .map((line) => String(parse(`"${line}"`)).replaceAll('\n', '\n\n'))
    .join('\n')

/** The value with the line breaks that the file has, if YAML joins any of its lines. */
export function linesOf(source: string): string | undefined {
  if (source[0] === '|' || !source.includes('\n')) return undefined
  if (source[0] === '>') return source.slice(source.indexOf('\n'))
  if (source[0] === '"') return decodeLines(source.slice(1, -1))
  return source[0] === "'" ? source.slice(1, -1).replaceAll("''", "'") : source
}

/** In a `>` block, YAML keeps the breaks around a line that is indented further. It is a continuation all the same. */
function joinIndented(text: string): string {
  const words = wordsIn(text)
  let joined = ''
  let end = 0
  let isIndented = false
  for (const word of words) {
    const gap = text.slice(end, word.start)
    const breaks = gap.includes('\n')
    const wasIndented: boolean = isIndented
    if (breaks) isIndented = !gap.endsWith('\n')
    const continues = breaks && (wasIndented || isIndented) && !/\n\s*\n/.test(gap)
    joined += (continues ? ' ' : gap) + text.slice(word.start, word.end)
    end = word.end
  }
  return joined + text.slice(end)
}

/** A backslash that ended a line now stands before a space, which it would make part of the next word. */
function dropContinuations(text: string, lines: string): string {
  const ends = [...lines.matchAll(/\\(?=\s)([ \t]*\n)?/g)].map(([, lineEnd]) => lineEnd !== undefined)
  const starts = new Set(wordsIn(text).map(({ start }) => start))
  let count = 0
  return text.replace(/\\(?=\s)/g, (backslash, offset: number) =>
    ends[count++] && starts.has(offset) ? ' ' : backslash,
  )
}

/** The text with a line break only where its author meant one. */
export function unfold(text: string, place: Place): string {
  const source = place.source()
  const lines = linesOf(source)
  if (lines === undefined) return text
  const continued = dropContinuations(text, lines)
  return source[0] === '>' ? joinIndented(continued) : continued
}

/** Refuses what means one thing on the file's lines, and another once YAML has joined them. Says whether all is well. */
export function survivesJoining(text: string, place: Place): boolean {
  const lines = linesOf(place.source())
  if (lines === undefined) return true
  const words = wordsIn(lines)
  const reasons = words.flatMap((word) => {
    if (!word.pieces?.some(({ written }) => written === '\\\n'))
      return (!word.open && quotingDoubtIn(word, lines.slice(word.start, word.end))) || []
    return 'YAML turns the backslash that ends a line into an escaped space; put a space before it'
  })
  if (lines.includes('#') && wordsIn(text).length < words.length)
    reasons.push("YAML joins the lines, so a '#' would hide all those after it; move the comment above this key")
  if (reasons[0]) place.refuse(reasons[0])
  return reasons.length === 0
}
