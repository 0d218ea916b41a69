// Carries out `alias` and `unalias`.
import { masked, quote } from '../../combinators/errors/text.js'
import { quoteWord } from '../core/quote-word.js'
import { scanWords } from '../core/split-line.js'
import { type Definition, isAliasName } from './aliases.js'
import { refusal } from './refusal.js'
import { holdsSecretOnceLoaded } from './secrets.js'
import { shellTextIn } from './shell.js'
import { pipelinesOf } from './statement.js'
import type { Turn } from './turn.js'
import { changeEntry } from './undo.js'

/** Stores an alias, unless its name or its text could never be used. */
export function defineAlias({ name, body }: Definition, turn: Turn): void {
  const { host, mode } = turn
  const say = host.texts.console
  if (!isAliasName(name)) throw refusal(say.badAliasName)
  if (!body) throw refusal(say.misplacedAlias)
  const open = shellTextIn(body, mode) === undefined && scanWords(body, host.dialect).filter((word) => word.open)
  const unfinished = open && pipelinesOf(open, say)
  if (unfinished && unfinished._tag === 'Left') throw refusal(unfinished.left)
  host.changes.register(changeEntry(mode.aliases.bodies, name, body), turn)
}

/** An alias as the line that would define it, with its text masked if that may hold a secret. */
async function lineFor(name: string, turn: Turn): Promise<string> {
  const { aliases } = turn.mode
  const body = aliases.bodies.get(name) ?? ''
  const holdsSecret = await holdsSecretOnceLoaded(aliases.expand(name), turn)
  // The quotes around a lone word are taken off when it is read.
  const written = /^['"]/.test(body) && scanWords(body, aliases.dialect).length === 1 ? quoteWord(body) : body
  return `alias ${name} = ${holdsSecret ? masked(' ', 0) : written}`
}

/** Carries out any other use of the two commands, given the words after them, and gives what there is to print. */
export async function runAliasCommand(
  builtin: 'alias' | 'unalias',
  words: readonly string[],
  turn: Turn,
): Promise<unknown> {
  const { bodies } = turn.mode.aliases
  const say = turn.host.texts.console
  const [name, surplus] = words
  if (name === undefined) return Promise.all([...bodies.keys()].map((each) => lineFor(each, turn)))
  if (surplus !== undefined || name.includes('=')) throw refusal(say.misplacedAlias)
  if (!bodies.has(name)) throw refusal(say.noSuchAlias(quote(name)))
  if (builtin === 'alias') return lineFor(name, turn)
  return turn.host.changes.register(changeEntry(bodies, name, undefined), turn)
}
