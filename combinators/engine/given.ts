// What a line gave. Every run asks these, so they stand outside `questions/`.

import type { CommandNode, ItemNode, OptionNode } from '../grammar/tree.js'
import { slotsOf } from './compile/slots.js'
import { faultsOf } from './records/faults.js'
import { framesWithin, hitsUpTo, occurrencesIn, pathOf } from './records/frames.js'
import { type Hit, type Line, readingOf } from './records/reading.js'
import type { Setting } from './records/setting.js'

/** Whether the line asks for help or the version. */
export const requestIn = (line: Line): 'help' | 'version' | undefined => readingOf(line).mistakes?.request?.cause.kind

/** The commands in which the line ends, outermost first. */
export const pathIn = (line: Line): string[] => pathOf(readingOf(line).frame)

/** Those of the program's `builtins` that the line gives. */
export function builtinsIn(line: Line): (OptionNode | CommandNode)[] {
  const { dialect, root } = readingOf(line)
  const given = root.scope.part.members.filter(({ start, end }) => end > start && root.slots[start])
  return dialect.program?.builtins.filter((builtin) => given.some(({ node }) => node === builtin)) ?? []
}

/** One occurrence of an option, as it was typed. */
export interface Typed {
  /** The name that was used, spelt out. */
  readonly name: string
  readonly text: string | undefined
  /** All its texts, where it takes several. */
  readonly words?: readonly string[] | undefined
  /** Whether it lacks its value, or has one that it does not take. */
  readonly isBroken: boolean
}

function occurrencesOf(line: Line, option: OptionNode): Hit[] {
  const { slots, scope } = readingOf(line).root
  return hitsUpTo(slots[slotsOf(scope, option)[0] ?? -1])
}

const asTyped = ({ name, text, words, mark }: Hit): Typed => ({
  name,
  text,
  words: words?.map((word) => word.text ?? ''),
  isBroken: mark === 'broken',
})

/** What the line itself gives to an option of the root. No value is read for this. */
export const typedFor = (line: Line, option: OptionNode): Typed[] =>
  occurrencesOf(line, option)
    .filter(({ at }) => at >= 0)
    .map(asTyped)

/** The same for a concluded line, from any source. */
export const givenFor = (line: Line, option: OptionNode): Typed[] => occurrencesOf(line, option).map(asTyped)

/** The commands, options and positionals that a concluded line used, each with the variable or key that set it, if one did. */
export function itemsUsed(line: Line): Map<ItemNode, Setting | undefined> {
  const used = new Map<ItemNode, Setting | undefined>()
  for (const frame of framesWithin(readingOf(line).root)) {
    if (frame.command) used.set(frame.command.node, undefined)
    for (const { node, hit } of occurrencesIn(frame)) {
      const setting = hit.origin?.source === 'env' || hit.origin?.source === 'config' ? hit.origin : undefined
      if ('type' in node || node.kind === 'literal') used.set(node, setting)
    }
  }
  return used
}

/** What a reader, a `map` or a test threw, if that is the cause of a concluded line's error. */
export function thrownIn(line: Line): unknown {
  const cause = faultsOf(readingOf(line))[0]?.cause
  return cause?.kind === 'invalid' ? cause.refusal.thrown : undefined
}
