// Decides which typed lines enter the history.
import { requestIn, rolesIn, scanAsync } from '../../combinators/engine/index.js'
import { scanWords } from '../core/split-line.js'
import { suspicionOf } from './secrets.js'
import { shellTextIn } from './shell.js'
import { textsIn } from './statement.js'
import type { Turn } from './turn.js'

async function startsWithCommand(text: string, { host, mode }: Turn): Promise<boolean> {
  if (shellTextIn(text, mode) !== undefined || host.settings.onUnknownCommand) return true
  const line = await scanAsync(mode.grammar, textsIn(mode.respell(scanWords(text, host.dialect))))
  return !!(rolesIn(line)[0] ?? requestIn(line))
}

/** What the line may stand for: an alias counts as its text, at the wrong console's prompt too. */
const readingsOf = (line: string, { host }: Turn): string[] =>
  [...host.modes.values()].flatMap((mode) => [line, mode.aliases.expand(mode.definitionIn(line)?.body ?? line)])

/**
 * Whether the line may be kept: it is more than a comment, and has no secret as typed or as rewritten.
 * @param wasReadAhead Whether it may be the answer to a question that the previous command's child asked.
 */
export async function mayBeStored(typed: string, meant: string, wasReadAhead: boolean, turn: Turn): Promise<boolean> {
  if (scanWords(typed, 'posix').length === 0) return false
  for (const text of new Set([typed, ...readingsOf(meant, turn)]))
    if ((await suspicionOf(text, turn)).holdsSecret) return false
  return !wasReadAhead || startsWithCommand(turn.mode.aliases.expand(meant), turn)
}
