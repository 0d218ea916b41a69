// Colours a command by what the grammar makes of each word.
import { declaredIn, nextAfter, requestIn, rolesIn, scan, type TokenRole } from '../../combinators/engine/index.js'
import type { LeafNode, ProgramNode } from '../../combinators/grammar/tree.js'
import type { ValueType } from '../../combinators/values/value-type.js'
import type { Word } from '../core/split-line.js'
import type { Span } from './editor/editor.js'
import { textsIn } from './statement.js'

/** The colour codes for each part of a line. */
export const CODES = { command: '1;36', option: '33', value: '32', operator: '35', comment: '90', wrong: '31' }

/** What is known about a line beyond its words. */
export interface Circumstances {
  /** Where the cursor is, while the line is being typed. */
  readonly cursor: number | undefined
  /** Whether a hook may yet make sense of this word, which fits nowhere. */
  mayBeSaved(at: number): boolean
  /** Whether the word stands for the last result. */
  isResult(word: Word): boolean
}

/** Whether reading a value costs nothing and calls no code of the program's, so that it can be done for every key. */
const isPlain = ({ form, choices, items }: ValueType<unknown>): boolean =>
  items ? isPlain(items.type) : !!choices || (!!form && !['data', 'pair', 'path'].includes(form.is))

function isRefused({ holders }: TokenRole, text: string, isUnfinished: boolean): boolean {
  const refuses = ({ type, secret }: LeafNode): boolean =>
    !secret &&
    isPlain(type) &&
    type.read(text)._tag === 'Left' &&
    !(isUnfinished && (text === '' || type.choices?.some((choice) => choice.text.startsWith(text))))
  return holders.length > 0 && holders.every(refuses)
}

/** The spans of one command's words. */
export function spansOfCommand(program: ProgramNode, words: readonly Word[], known: Circumstances): Span[] {
  const argv = textsIn(words)
  const last = words.at(-1)
  const isTyping = last !== undefined && last.end === known.cursor
  const next = isTyping ? nextAfter(program, argv.slice(0, -1), last.text).names : []
  const begun = next.filter(({ name }) => name.startsWith(last?.text ?? ''))
  // A command whose name is still being typed is not entered, so a lazy one does not load for its first letter.
  const held = begun.length > 0 ? last : undefined
  const line = scan(program, held ? argv.slice(0, -1) : argv)
  const roles = rolesIn(line)
  const { commands, options } = declaredIn(program)
  return words.flatMap((word, at): Span[] => {
    const { start, end, text } = word
    const span = (codes: string, from = start, to = end): Span[] => [{ start: from, end: to, codes }]
    const wrong = (from?: number): Span[] => (known.isResult(word) ? [] : span(CODES.wrong, from))
    if (word === held) {
      const { node } = begun.find(({ name }) => name === text) ?? {}
      return node ? span(node.kind === 'option' ? CODES.option : CODES.command) : []
    }
    const role = roles[at]
    if (!role) {
      if (text === '--' || (options.has(text) && requestIn(line))) return span(CODES.option)
      if (requestIn(line)) return commands.has(text) ? span(CODES.command) : []
      return known.mayBeSaved(at) ? [] : wrong()
    }
    if (role.kind === 'command' || role.kind === 'literal') return span(CODES.command)
    if (role.valueFrom === undefined) return span(CODES.option)
    const from = Math.min(end, start + role.valueFrom)
    const isWrong = isRefused(role, text.slice(role.valueFrom), end === known.cursor)
    return [...span(CODES.option, start, from), ...(isWrong ? wrong(from) : span(CODES.value, from))]
  })
}
