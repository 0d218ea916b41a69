const LONGEST_TYPO = 64

/** Edits from `one` at `at` to `other` at `to`, a swap of neighbours counting as one; anything above `limit` if more. */
function distance(one: string, at: number, other: string, to: number, limit: number): number {
  const difference = Math.abs(one.length - at - (other.length - to))
  if (difference > limit) return difference
  let same = 0
  while (
    at + same < one.length &&
    to + same < other.length &&
    one.charCodeAt(at + same) === other.charCodeAt(to + same)
  )
    same++
  const here = at + same
  const there = to + same
  if (here === one.length || there === other.length) return difference
  if (limit === 0) return 1
  const isSwap = one[here] === other[there + 1] && one[here + 1] === other[there]
  const after = Math.min(
    distance(one, here + 1, other, there + 1, limit - 1),
    distance(one, here + 1, other, there, limit - 1),
    distance(one, here, other, there + 1, limit - 1),
    isSwap ? distance(one, here + 2, other, there + 2, limit - 1) : limit,
  )
  return after + 1
}

function dashesIn(name: string): number {
  let count = 0
  while (name.charCodeAt(count) === 45) count++
  return count
}

const stem = (name: string): string => name.slice(dashesIn(name)).toLowerCase()

/** The names nearest to what was typed: at most three, and none when nothing is close. */
export function suggest(typed: string, names: Iterable<string>): string[] {
  if (typed.length > LONGEST_TYPO) return []
  const wanted = stem(typed)
  let limit = wanted.length >= 4 ? 2 : Math.min(1, wanted.length)
  let nearest: string[] = []
  const longer: string[] = []
  for (const name of names) {
    if (name.length - dashesIn(name) < wanted.length - limit) continue
    const candidate = stem(name)
    // One letter is one edit from every other, and says nothing about a longer name.
    if (candidate !== wanted && (candidate.length === 1 || (wanted.length === 1 && typed[0] === '-'))) continue
    // In two letters, a swap is far likelier than any other edit.
    const isSwap = wanted.length === 2 && candidate === `${wanted[1]}${wanted[0]}`
    const edits = isSwap ? 0 : distance(wanted, 0, candidate, 0, limit)
    if (edits < limit) {
      limit = edits
      nearest = []
    }
    if (edits <= limit) nearest.push(name)
    else if (wanted.length > 1 && candidate.startsWith(wanted)) longer.push(name)
  }
  const found = nearest.length > 0 ? nearest : longer
  return found.length > 1 ? [...new Set(found)].slice(0, 3) : found
}
