const LONGEST_TYPO = 64

// Three rows of the distance table, reused because no user code runs while they are in use.
const rows = new Uint8Array(3 * (LONGEST_TYPO + 1))

/** Edits from one word to the other, a swap of neighbours counting as one; anything above `limit` if more. */
function distance(typed: string, name: string, limit: number): number {
  if (Math.abs(typed.length - name.length) > limit) return limit + 1
  let older = 0
  let above = LONGEST_TYPO + 1
  let row = 2 * above
  for (let column = 0; column <= typed.length; column++) rows[row + column] = column
  for (let line = 1; line <= name.length; line++) {
    const spare = older
    older = above
    above = row
    row = spare
    rows[row] = line
    let best = line
    const letter = name.charCodeAt(line - 1)
    for (let column = 1; column <= typed.length; column++) {
      const other = typed.charCodeAt(column - 1)
      let cost = Math.min(cell(above + column), cell(row + column - 1)) + 1
      cost = Math.min(cost, cell(above + column - 1) + (other === letter ? 0 : 1))
      const swapped = line > 1 && column > 1 && letter === typed.charCodeAt(column - 2)
      if (swapped && other === name.charCodeAt(line - 2)) cost = Math.min(cost, cell(older + column - 2) + 1)
      rows[row + column] = cost
      best = Math.min(best, cost)
    }
    if (best > limit) return best
  }
  return cell(row + typed.length)
}

const cell = (at: number): number => rows[at] ?? 0

function dashesIn(name: string): number {
  let count = 0
  while (name.charCodeAt(count) === 45) count++
  return count
}

const stem = (name: string): string => name.slice(dashesIn(name)).toLowerCase()

/** The names nearest to what was typed: at most three, and none when nothing is close. */
export function suggest(typed: string, names: Iterable<string>): string[] {
  if (typed.length > LONGEST_TYPO) return []
  const wanted = stem(typed).slice(0, LONGEST_TYPO)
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
    const edits = isSwap ? 0 : distance(wanted, candidate, limit)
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
