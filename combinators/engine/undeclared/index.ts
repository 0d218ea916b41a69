// The room for a token that no table knows. It may enter a default command, abbreviate a name or be left over.
import { alt, continueAt, declineAt, type RawParser, rawParser } from '../../grammar/parsimmon.js'
import { newHit, record } from '../records/frames.js'
import { type Frame, type Reading, roomOf } from '../records/reading.js'
import { DECLINED, openDefaults } from '../scan/lookup.js'
import { awaitsCommand, refuse } from '../scan/refusals.js'
import { attachStep, defaultStep } from '../scan/steps.js'
import { declared } from '../scan/tokens.js'
import { frameWithRoom, positionalWords, startOfStep } from '../scan/words.js'
import { readAbbreviation } from './abbreviations.js'
import { readHelpCommand } from './help-command.js'

type ReadToken = (reading: Reading, index: number) => number

/** Tries the reader inside a default command, which is entered only if it takes the token. */
const inDefaultCommand = (read: ReadToken): ReadToken =>
  function inside(reading: Reading, index: number): number {
    const owner = reading.frame
    for (const entry of openDefaults(owner)) {
      const step = defaultStep(owner, entry)
      reading.frame = step
      const start = startOfStep(step, index)
      const direct = start > index ? start : read(reading, index)
      const next = direct === DECLINED ? inside(reading, index) : direct
      if (next === DECLINED) continue
      attachStep(owner, entry, step)
      return next
    }
    reading.frame = owner
    return DECLINED
  }

/** `db help`, where the word could only be an unknown command. */
function lateHelp(reading: Reading, index: number): number {
  const isHelp = !reading.ended && reading.root.scope.commands.get(reading.argv[index] ?? '')?.slots.length === 0
  return isHelp && awaitsCommand(reading.frame) ? readHelpCommand(reading, index) : DECLINED
}

/** A verbatim positional takes what no option does. Whether this one went to such is known once the words are dealt. */
const verbatimWord: ReadToken = (reading, index) =>
  frameWithRoom(reading.frame)?.scope.hasVerbatim ? positionalWords(reading, index) : DECLINED

function leftover(reading: Reading, index: number): number {
  let frame: Frame | undefined = reading.frame
  while (frame && frame.scope.leftovers.length === 0) frame = frame.parent
  if (!frame) return DECLINED
  record(frame, frame.scope.leftovers, newHit('', index, index, reading.argv[index]))
  reading.frame.bare = false
  return index + 1
}

const stray: ReadToken = (reading, index) => roomOf(reading.frame.scope)?.readStray(reading, index) ?? DECLINED

const asParser = (read: ReadToken): RawParser<Reading> =>
  rawParser((reading: Reading, index) => {
    const next = read(reading, index)
    return next === DECLINED ? declineAt(index) : continueAt(next)
  })

const undeclared: RawParser<Reading> = /* @__PURE__ */ alt(
  ...[
    inDefaultCommand(declared),
    lateHelp,
    readAbbreviation,
    inDefaultCommand(readAbbreviation),
    verbatimWord,
    inDefaultCommand(verbatimWord),
    leftover,
    inDefaultCommand(leftover),
    stray,
    refuse,
  ].map(asParser),
)

/** Reads the token in the first way that takes it, and gives the index of the next. The last way is to refuse it. */
export const readUndeclared = (reading: Reading, index: number): number => undeclared._(reading, index).index

export { refuseMisdealt } from './verbatim.js'
export { readHelpCommand }
