// The built-in options and the command that ask for help or the version.
import { continueAt, declineAt, type Reply, rawParser } from '../../grammar/parsimmon.js'
import type { CommandNode, OptionNode } from '../../grammar/tree.js'
import type { CommandEntry, OptionEntry, Reading, Scope, TokenParser } from '../model.js'
import { optionEntry } from '../options.js'
import { findOption, isDashed, nameIn } from './lookup.js'
import { occurrenceOf, reportBroken } from './occurrences.js'
import { awaitsCommand, reportUnknownWord } from './stray-tokens.js'
import { anyToken } from './tokens.js'

function request(reading: Reading, kind: 'help' | 'version', index: number): void {
  if (reading.request?.kind === 'help' || reading.request?.kind === kind) return
  reading.request = { kind, frame: reading.frame, index }
}

/** Adds a built-in option under those of its names that the grammar leaves free. */
export function declareRequest(scope: Scope, kind: 'help' | 'version', node: OptionNode): void {
  const take: OptionEntry['take'] = (reading, entry, index, attached) => {
    if (attached === undefined) request(reading, kind, index)
    else reportBroken(reading, entry, occurrenceOf(reading, entry, index, attached))
    return index + 1
  }
  for (const name of node.names.filter((free) => !scope.literals.has(free))) {
    const entry = optionEntry(scope, node, name, [], take)
    for (const table of [scope.options, scope.inherited]) if (!table.has(name)) table.set(name, entry)
  }
}

/** `help db seed`: enters the commands that the following words name, and asks for help there. */
function helpCommand(reading: Reading, start: number): Reply {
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
    const reply = isNaming && entry ? entry.parser._(reading, index) : isOption && anyToken(reading, index)
    if (!reply && isNaming) {
      reportUnknownWord(reading, index, true)
      return continueAt(index + 1)
    }
    index = reply ? Math.max(reply.index, index + 1) : index + 1
  }
  request(reading, 'help', start)
  return continueAt(argv.length)
}

function onlyCommandStarting({ frame, program: node }: Reading, word: string): CommandEntry | undefined {
  if (!node?.settings.abbreviate || word === '') return undefined
  const starting = [...frame.scope.commands].filter(
    ([name, entry]) => name.startsWith(word) && !entry.node.notes.hidden,
  )
  const [only, other] = new Set(starting.map(([, entry]) => entry))
  return other ? undefined : only
}

/** Adds the built-in command, and gives the parser for `db help`, where the word could only be an unknown command. */
export function declareHelpCommand(scope: Scope, node: CommandNode): TokenParser {
  scope.commands.set(node.name, {
    node,
    home: scope,
    slots: [],
    chained: false,
    parser: rawParser(helpCommand),
    scope: undefined,
  })
  return rawParser((reading: Reading, index) => {
    const applies = !reading.ended && reading.argv[index] === node.name && awaitsCommand(reading.frame)
    return applies ? helpCommand(reading, index) : declineAt(index)
  })
}
