// Aliases: names that stand for the start of a line.
import type { ConsoleMessages } from '../../combinators/errors/messages/console.js'
import type { GrammarNode } from '../../combinators/grammar/tree.js'
import { objectNode } from '../../combinators/object.js'
import { positional, rest } from '../../combinators/positional.js'
import { string } from '../../combinators/values/string.js'
import { type Rules, scanWords, type Word } from '../core/split-line.js'
import { namesFile, segmentsOf } from './statement.js'

/** A line that defines an alias. */
export interface Definition {
  readonly name: string
  /** The text that the name is to stand for. */
  readonly body: string
  /** Where that text starts in the line, with any quote around it. */
  readonly start: number
}

// `alias ll = list`, as well as bash's `alias ll='list'` and csh's `alias ll list`. `session.run` quotes every word.
const HEAD = /^\s*('?)alias\1\s+('?)([^\s='#|<>&][^\s=']*)\2(?:\s*(?:=|'=')\s*|\s+(?![\s#|<>&]|[12]>|$))/

/** The definition, if the line is one. It takes the whole line, operators included. */
export function definitionIn(line: string, dialect: Rules): Definition | undefined {
  const [head, , , name] = HEAD.exec(line) ?? []
  if (!head || !name || (name[0] === '-' && !head.includes('='))) return undefined
  const written = line.slice(head.length)
  const words = scanWords(written, dialect)
  const [first] = words
  const isQuotedWhole = words.length === 1 && /^['"]/.test(written) && !first?.open
  const body = isQuotedWhole && first ? first.text.trim() : written.slice(0, words.at(-1)?.end ?? 0)
  return { name, body, start: head.length }
}

/** Whether the word could be typed as a command, and leaves the way to remove it open. */
export const isAliasName = (name: string): boolean =>
  /^[^\s'"\\|<>&=#!-][^\s'"\\|<>&=]*$/.test(name) && name !== 'alias' && name !== 'unalias'

/** The aliases of one program. */
export class Aliases {
  /** What each name stands for. */
  readonly bodies = new Map<string, string>()

  constructor(
    readonly dialect: Rules,
    readonly isForShell: (line: string) => boolean,
  ) {}

  /** The grammar after `alias` or `unalias`, for help and Tab. A definition is recognised before it would be parsed. */
  grammarOf(builtin: 'alias' | 'unalias', say: ConsoleMessages): GrammarNode {
    const name = positional(say.aliasPlaceholder, string()).complete(() => this.bodies.keys())
    return objectNode(builtin === 'alias' ? { name: name.optional(), line: rest(say.shellPlaceholder) } : { name })
  }

  /** The words that are aliases: each is the first of a command, and has no quote or backslash. */
  usesIn(words: readonly Word[]): Word[] {
    if (this.bodies.size === 0) return []
    return segmentsOf(words)
      .flatMap((segment) => (namesFile(segment) ? [] : segment.words.slice(0, 1)))
      .filter(({ text, start, end }) => this.bodies.has(text) && end - start === text.length)
  }

  /** The line with its aliases written out. Inside its own text a name is no alias, so `list` can mean `list --long`. */
  expand(line: string, within: readonly string[] = []): string {
    // A definition is written out only when it is used.
    if (this.bodies.size === 0 || this.isForShell(line) || definitionIn(line, this.dialect)) return line
    let [written, from] = ['', 0]
    for (const { text: name, start, end } of this.usesIn(scanWords(line, this.dialect))) {
      if (within.includes(name)) continue
      written += line.slice(from, start) + this.expand(this.bodies.get(name) ?? '', [...within, name])
      from = end
      if (this.isForShell(written)) break
    }
    return written + line.slice(from)
  }

  /** A line of quoted words, such as the program's arguments make, in which the first may be an alias all the same. */
  withNameUnquoted(line: string): string {
    const [first] = scanWords(line, this.dialect)
    return first && this.bodies.has(first.text) ? first.text + line.slice(first.end) : line
  }

  /** The words with each alias written out, in words that take no room in the line. */
  writeOut(words: readonly Word[]): Word[] {
    const uses = this.usesIn(words)
    return words.flatMap((word) => {
      const meant = uses.includes(word) && scanWords(this.expand(word.text), this.dialect)
      return meant ? meant.map((each) => ({ ...each, start: word.start, end: word.start })) : word
    })
  }
}
