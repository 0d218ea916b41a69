// Gives one row to an option that several alternatives or sequences declare, each in its own way.
import type { HelpEntry, Row } from './entries.js'

const distinct = <Item>(items: readonly (Item | undefined)[]): Item[] =>
  [...new Set(items)].filter((item) => item !== undefined)

/** Each way to write the option. `-f` is left out beside `-f, --force`, which says the same and more. */
function termOf(entries: readonly HelpEntry[]): string {
  const valuePart = ({ term, names }: HelpEntry): string =>
    term.slice(Math.max(...names.map((name) => term.indexOf(name) + name.length)))
  const covers = (one: HelpEntry, other: HelpEntry): boolean =>
    one.names.length > other.names.length &&
    valuePart(one) === valuePart(other) &&
    other.names.every((name) => one.names.includes(name))
  const needed = entries.filter((entry) => !entries.some((other) => covers(other, entry)))
  return distinct(needed.map(({ term }) => term)).join(' | ')
}

function joined([first, ...others]: readonly [HelpEntry, ...HelpEntry[]]): HelpEntry {
  const entries = [first, ...others]
  const all = (key: 'summary' | 'details' | 'type' | 'default' | 'implicit' | 'env', between: string) =>
    distinct(entries.map((entry) => entry[key])).join(between) || undefined
  return {
    ...first,
    names: distinct(entries.flatMap(({ names }) => names)),
    term: termOf(entries),
    summary: all('summary', '\n'),
    details: all('details', '\n'),
    type: all('type', '; '),
    default: all('default', '; '),
    implicit: all('implicit', '; '),
    env: all('env', ', '),
    repeatable: entries.some(({ repeatable }) => repeatable),
    choices: [...new Map(entries.flatMap(({ choices }) => choices).map((one) => [one.value, one])).values()],
    facts: distinct(entries.flatMap(({ facts }) => facts)),
  }
}

/** Whether two rows belong under one heading. Titles that the author chose are kept apart, as each must be complete. */
function fitTogether(one: Row, other: Row): boolean {
  const [title, otherTitle] = [one.item.notes.group, other.item.notes.group]
  return (
    one.isOperator === other.isOperator && (title === undefined || otherTitle === undefined || title === otherTitle)
  )
}

/** The rows, with those for options that share a name made one, in the place of the first. */
export function withoutNamesakes(rows: readonly Row[]): Row[] {
  const families: [Row, ...Row[]][] = []
  const byName = new Map<string, Row[][]>()
  for (const row of rows) {
    const names = row.entry.kind === 'option' ? row.entry.names : []
    const known = names
      .flatMap((name) => byName.get(name) ?? [])
      .find((kin) => kin.every((one) => fitTogether(one, row)))
    const fresh: [Row] = [row]
    if (known) known.push(row)
    else families.push(fresh)
    for (const name of names) byName.set(name, distinct([...(byName.get(name) ?? []), known ?? fresh]))
  }
  return families.map(([first, ...others]) => {
    if (others.length === 0) return first
    const titled = [first, ...others].find(({ item }) => item.notes.group !== undefined) ?? first
    return { ...titled, entry: joined([first.entry, ...others.map(({ entry }) => entry)]) }
  })
}
