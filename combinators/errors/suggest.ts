const LONGEST_TYPO = 64

/** They are gone through twice, so an iterator will not do. */
type Names = readonly string[] | ReadonlySet<string>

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
  const replaced = distance(one, here + 1, other, there + 1, limit - 1)
  if (replaced === 0) return 1
  const isSwap = one[here] === other[there + 1] && one[here + 1] === other[there]
  const after = Math.min(
    replaced,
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

/** The names that are the fewest edits from what was typed, if those are few for its length. */
function nearestTo(typed: string, names: Names): string[] {
  const wanted = stem(typed)
  let limit = wanted.length >= 4 ? 2 : Math.min(1, wanted.length)
  let nearest: string[] = []
  for (const name of names) {
    const from = dashesIn(name)
    const length = name.length - from
    if (Math.abs(length - wanted.length) > limit) continue
    const lower = name.toLowerCase()
    // In two letters, a swap is far likelier than any other edit.
    const isSwap = wanted.length === 2 && length === 2 && lower.endsWith(`${wanted[1]}${wanted[0]}`)
    const edits = isSwap ? 0 : distance(wanted, 0, lower, from, limit)
    // One letter is one edit from every other, and says nothing about a longer name.
    if (edits > limit || (edits > 0 && (length === 1 || (wanted.length === 1 && typed[0] === '-')))) continue
    if (edits < limit || nearest.length === 0) nearest = [name]
    else nearest.push(name)
    limit = edits
  }
  return nearest
}

function startingWith(typed: string, names: Names): string[] {
  const wanted = stem(typed)
  return wanted.length > 1 ? [...names].filter((name) => stem(name).startsWith(wanted)) : []
}

/** The names nearest to what was typed, or else those that it begins: at most three, and none when nothing is close. */
export function suggest(typed: string, names: Names): string[] {
  if (typed.length > LONGEST_TYPO) return []
  const nearest = nearestTo(typed, names)
  const found = nearest.length > 0 ? nearest : startingWith(typed, names)
  return found.length > 1 ? [...new Set(found)].slice(0, 3) : found
}
