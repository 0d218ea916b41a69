// What a token means at the point that the reading has reached.

import { dropsOption, hasTwoDashes, type OptionNode } from '../../grammar/tree.js'
import { areRivals } from '../compile/slots.js'
import { accepts } from '../records/calls.js'
import { framesAround } from '../records/frames.js'
import type { Frame, Reading } from '../records/reading.js'
import type { CommandEntry, OptionEntry, Scope } from '../records/scope.js'

/** What a reader of tokens gives, in place of the next index, for a token that is not its own. */
export const DECLINED = -1

/** The code of `-`. */
export const DASH = 45

const NEGATIVE_NUMBER = /^-(?:(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?|0[xob][\da-f_]+)$/i

/** The innermost option in scope with this name. */
export function findOption(reading: Reading, name: string): OptionEntry | undefined {
  let frame = reading.frame
  let entry = frame.scope.options.get(name)
  while (entry === undefined && frame.parent !== undefined) {
    frame = frame.parent
    entry = frame.scope.inherited.get(name)
  }
  return entry !== undefined && frame !== reading.frame && isDropped(reading.frame, frame, entry.node)
    ? undefined
    : entry
}

/** Whether a command between the step and the option's owner does without it. */
export function isDropped(step: Frame, owner: Frame, option: OptionNode): boolean {
  for (let frame: Frame | undefined = step; frame !== undefined && frame !== owner; frame = frame.parent) {
    if (frame.command?.isModified && dropsOption(frame.command.node, option)) return true
  }
  return false
}

/** The step that an option found by `findOption` belongs to. */
export function ownerOfOption(reading: Reading, { home }: OptionEntry): Frame {
  let frame = reading.frame
  while (frame.scope !== home && frame.parent !== undefined) frame = frame.parent
  return frame
}

/** Whether the command may be named now in this frame. */
export function isOpen(entry: CommandEntry, { chosen, scope }: Frame): boolean {
  if (chosen === undefined) return true
  const [slot] = entry.slots
  if (slot === undefined) return false
  for (const earlier of chosen)
    if (!(earlier.slots[0] === slot ? entry.chained : areCompatible(scope, entry, earlier))) return false
  return true
}

const areCompatible = (scope: Scope, one: CommandEntry, other: CommandEntry): boolean =>
  one.slots.some((own) => other.slots.some((theirs) => own !== theirs && !areRivals(scope, own, theirs)))

/** The frame's default commands that nothing on the line has displaced. */
export const openDefaults = (frame: Frame): CommandEntry[] =>
  frame.scope.defaults.filter((entry) => isOpen(entry, frame) && !frame.slots[entry.slots[0] ?? 0])

/** The innermost open command with this name. */
export function findCommand(reading: Reading, word: string): CommandEntry | undefined {
  for (let frame: Frame | undefined = reading.frame; frame !== undefined; frame = frame.parent) {
    const { commands } = frame.scope
    const entry = commands.size > 0 ? commands.get(word) : undefined
    if (entry !== undefined && isOpen(entry, frame)) return entry
  }
  return undefined
}

/** The step in which a command found by `findCommand` is open. */
export function ownerOfCommand(reading: Reading, entry: CommandEntry): Frame {
  let frame = reading.frame
  while (frame.parent !== undefined && !(frame.scope === entry.home && isOpen(entry, frame))) frame = frame.parent
  return frame
}

/** The whole character at a position, which may be two code units. */
export function letterAt(token: string, at: number): string {
  return (token.charCodeAt(at) & 0xfc00) === 0xd800 ? token.slice(at, at + 2) : token.charAt(at)
}

// Made once, since a name that is joined anew has to be hashed anew.
const shortNames = new Array<string | undefined>(128)

/** The option in scope that the character at a position of a cluster names. */
export function findLetter(reading: Reading, token: string, at: number): OptionEntry | undefined {
  const code = token.charCodeAt(at)
  if (code > 127) return findOption(reading, `-${letterAt(token, at)}`)
  shortNames[code] ??= `-${token[at]}`
  return findOption(reading, shortNames[code])
}

/** Where a cluster's first undeclared letter stands, or -1 if it has none. */
export function unknownLetterAt(reading: Reading, token: string): number {
  for (let at = 1; at < token.length; ) {
    const entry = findLetter(reading, token, at)
    if (entry === undefined) return at
    at += entry.name.length - 1
    if (!entry.isSwitch || (at < token.length && token[at] === '=')) break
  }
  return -1
}

/** Whether the token is a cluster of options in scope, perhaps ending in a value. */
export const isCluster = (reading: Reading, token: string): boolean =>
  reading.dialect.hasClusters && isDashed(reading, token) && !hasTwoDashes(token) && unknownLetterAt(reading, token) < 0

/** The innermost step that has the token as a literal and lets the current one see it. */
export function ownerOfLiteral(reading: Reading, token: string): Frame | undefined {
  let frame: Frame | undefined = reading.frame
  if (frame.scope.ordered?.literals.has(token)) return frame
  do frame = frame.parent
  while (frame !== undefined && !frame.scope.ordered?.literals.get(token))
  return frame
}

/** The prefixed options in scope, innermost first. */
export const prefixesIn = (step: Frame): { entry: OptionEntry; owner: Frame }[] =>
  framesAround(step).flatMap((owner) =>
    owner.scope.prefixes.flatMap((entry) =>
      owner === step || !(entry.node.local || isDropped(step, owner, entry.node)) ? { entry, owner } : [],
    ),
  )

/** The longest prefix in scope that starts the token at `index`. */
export function findPrefix(reading: Reading, token: string, index: number): OptionEntry | undefined {
  if (token === '+' || token === '-' || token === '--') return undefined
  let longest: OptionEntry | undefined
  for (let frame: Frame | undefined = reading.frame; frame !== undefined; frame = frame.parent) {
    for (const entry of frame.scope.prefixes) {
      const isInScope = frame === reading.frame || !(entry.node.local || isDropped(reading.frame, frame, entry.node))
      if (isInScope && entry.name.length > (longest?.name.length ?? 0) && token.startsWith(entry.name)) longest = entry
    }
  }
  if (longest?.name !== '-') return longest
  const isValue =
    !hasTwoDashes(token) && !isCluster(reading, token) && accepts(reading, longest.node.type, index, token.slice(1))
  return isValue ? longest : undefined
}

/** Whether the token has the form of an option or is `--`, rather than being a word. */
export function isDashed(reading: Reading, token: string): boolean {
  if (token.length < 2 || token.charCodeAt(0) !== DASH) return false
  const second = token.charCodeAt(1)
  if (second === DASH || second > 57 || !NEGATIVE_NUMBER.test(token)) return true
  return findOption(reading, `-${token[token[1] === '.' ? 2 : 1]}`) !== undefined
}

/** The token up to its first `=`. */
export function nameIn(token: string): string {
  const equals = token.indexOf('=')
  return equals < 0 ? token : token.slice(0, equals)
}

/** Whether a dashed token is an option in scope, with or without `=…`, or a cluster of flags in scope. */
function namesOption(reading: Reading, token: string): boolean {
  const name = nameIn(token)
  if (findOption(reading, name)) return true
  if (hasTwoDashes(token)) return reading.dialect.abbreviates && optionsStarting(reading.frame, name).length > 0
  if (!reading.dialect.hasClusters) return false
  for (const letter of token.slice(1)) {
    const entry = findOption(reading, `-${letter}`)
    if (!entry?.isSwitch) return false
  }
  return true
}

/** Whether the token would be read as a required value, which may start with a dash or name a command. */
export function canBeValue(reading: Reading, token: string): boolean {
  return !isDashed(reading, token) || (token !== '--' && !namesOption(reading, token))
}

/** For a word that would be an option but for a typographic dash, the real spelling. */
export function pastedOption(reading: Reading, token: string): string | undefined {
  return token.length > 1 && token.charCodeAt(0) >= 0x2013 && /^[\u2013\u2014\u2212]/.test(token)
    ? respelt(reading, token)
    : undefined
}

function respelt(reading: Reading, token: string): string | undefined {
  const stem = nameIn(token)
    .replace(/^[-\u2013\u2014\u2212]{1,2}/, '')
    .replace(/[\u2013\u2014\u2212]/g, '-')
  if (findOption(reading, `--${stem}`)) return `--${stem}`
  return /^[^-]/.test(stem) && namesOption(reading, `-${stem}`) ? `-${stem}` : undefined
}

/** Whether the token is a word that an option with optional further values may take. */
export function isFreeWord(reading: Reading, token: string | undefined): token is string {
  if (token === undefined || isDashed(reading, token) || findCommand(reading, token) || pastedOption(reading, token))
    return false
  return reading.frame.isPlain || !(ownerOfLiteral(reading, token) || findPrefix(reading, token, reading.argv.length))
}

/** Every option that is recognised in the frame and not hidden, with the frame that declares it. */
export function visibleOptions(frame: Frame): { entry: OptionEntry; owner: Frame }[] {
  const found: { entry: OptionEntry; owner: Frame }[] = []
  const inner: Map<string, unknown>[] = []
  for (const owner of framesAround(frame)) {
    const table = owner === frame ? owner.scope.options : owner.scope.inherited
    table.forEach((entry, key) => {
      if (
        !entry.node.notes.hidden &&
        !isDropped(frame, owner, entry.node) &&
        !inner.some((shadowing) => shadowing.has(key))
      )
        found.push({ entry, owner })
    })
    inner.push(table)
  }
  return frame.isPlain ? found : [...found, ...prefixesIn(frame).filter(({ entry }) => !entry.node.notes.hidden)]
}

/** Every name of a command that is open in the frame and not hidden. */
export function visibleCommands(frame: Frame): { name: string; entry: CommandEntry; owner: Frame }[] {
  const found = new Map<string, { name: string; entry: CommandEntry; owner: Frame }>()
  for (const owner of framesAround(frame)) {
    owner.scope.commands.forEach((entry, name) => {
      if (!found.has(name) && isOpen(entry, owner)) found.set(name, { name, entry, owner })
    })
  }
  return [...found.values()].filter(({ entry }) => !entry.node.notes.hidden)
}

/** The visible long options that start with the prefix. */
export const optionsStarting = (frame: Frame, prefix: string): OptionEntry[] =>
  prefix.length > 2
    ? visibleOptions(frame).flatMap(({ entry }) => (entry.name.startsWith(prefix) && !entry.isPrefix ? entry : []))
    : []
