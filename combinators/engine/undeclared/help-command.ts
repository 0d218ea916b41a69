// The built-in command, as in `help db seed`.
import type { Reading } from '../records/reading.js'
import type { CommandEntry } from '../records/scope.js'
import { findOption, isDashed, nameIn } from '../scan/lookup.js'
import { reportUnknownWord } from '../scan/refusals.js'
import { noteRequest } from '../scan/requests.js'
import { enterCommand } from '../scan/steps.js'
import { anyToken } from '../scan/tokens.js'

function onlyCommandStarting({ frame, dialect }: Reading, word: string): CommandEntry | undefined {
  if (!dialect.abbreviates || word === '') return undefined
  const starting = [...frame.scope.commands].filter(
    ([name, entry]) => name.startsWith(word) && !entry.node.notes.hidden,
  )
  const [only, other] = new Set(starting.map(([, entry]) => entry))
  return other ? undefined : only
}

/** Enters the commands that the words after `start` name, and asks for help there. */
export function readHelpCommand(reading: Reading, start: number): number {
  const { argv } = reading
  let isNaming = true
  for (let index = start + 1; index < argv.length && !reading.ended; ) {
    const word = argv[index] ?? ''
    const { commands } = reading.frame.scope
    const entry: CommandEntry | undefined = isNaming
      ? (commands.get(word) ?? onlyCommandStarting(reading, word))
      : undefined
    isNaming &&= commands.size > 0 && entry?.slots.length !== 0
    // Options still count after the last name, as one may choose the help's colour.
    const isOption = isDashed(reading, word) && (isNaming || findOption(reading, nameIn(word)))
    if (isNaming && entry) index = enterCommand(reading, entry, index)
    else if (isOption) index = Math.max(anyToken(reading, index), index + 1)
    else if (isNaming) {
      reportUnknownWord(reading, index, true)
      return index + 1
    } else index++
  }
  noteRequest(reading, 'help', start)
  return argv.length
}
