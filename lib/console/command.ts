// One command of a line: parsing it, and then running it.
import {
  builtinsIn,
  concludeAsync,
  type Line,
  pathIn,
  requestIn,
  rolesIn,
  type Supplier,
  scanAsync,
  thrownIn,
} from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import type { Style } from '../core/display.js'
import { withOddSpaceNote } from '../core/odd-spaces.js'
import { supplierOf } from '../core/sources.js'
import type { Word } from '../core/split-line.js'
import { deprecationsIn } from '../node/deprecations.js'
import { usageErrorOf } from '../node/usage-error.js'
import { isUsageError } from '../system/failure.js'
import { valueFrom } from '../system/outcome.js'
import { runAliasCommand } from './aliasing.js'
import { askerFor, terminalFor } from './ask.js'
import type { Builtin } from './builtins.js'
import { isUnderscore, smugglesName, withResult } from './last-result.js'
import { describeOverview, describeRefusal } from './messages.js'
import { asksForOverview } from './overview.js'
import { refusal } from './refusal.js'
import { suspicionOf, withoutSecrets } from './secrets.js'
import { type Call, callHandler } from './session.js'
import { textsIn } from './statement.js'
import { resume } from './task.js'
import type { Turn } from './turn.js'

/** A command that has been parsed. */
export interface Command {
  /** Set if it takes the place of its whole pipeline, as a request for help does of what comes before it. */
  readonly supplants?: 'earlier' | 'all'
  /** Whether its result is text to be written as it is, whatever the format. */
  readonly isVerbatim?: boolean
  run(turn: Turn, call: Pick<Call, 'input' | 'isPiped'>): unknown
}

/** A command's words, in the line that they stand in. */
export interface Written {
  readonly words: readonly Word[]
  readonly text: string
}

async function runBuiltin(name: Builtin, line: Line, turn: Turn): Promise<unknown> {
  const { host, mode } = turn
  if (name === 'undo' || name === 'redo') return host.changes.move(name)
  if (name === 'resume') return resume(turn)
  if (name === 'alias' || name === 'unalias') {
    const roles = rolesIn(line)
    if (roles.some((role) => role?.kind === 'option')) throw refusal(host.texts.console.misplacedAlias)
    return runAliasCommand(
      name,
      line.argv.filter((_, at) => roles[at]?.kind === 'word'),
      turn,
    )
  }
  if (name === 'set' || name === 'unset') {
    // The root's options parse here as anywhere, but would be dropped without a word.
    if (rolesIn(line).some((role) => role?.kind === 'option')) throw refusal(host.texts.console.oneAtATime)
    const { value, change } = await mode.values[name](line)
    if (change) host.changes.register(change, turn, mode.values)
    return value
  }
  mode.isLeft = true
  return undefined
}

async function runHandler(result: unknown, line: Line, turn: Turn, call: Call): Promise<unknown> {
  for (const message of deprecationsIn(line)) turn.host.warnOnce(message)
  try {
    return await callHandler(turn, { ...call, result, line })
  } catch (thrown) {
    throw isUsageError(thrown) ? refusal(usageErrorOf(thrown, line)) : thrown
  }
}

/** A command that gives help or the version, as text. */
const telling = (describe: (style: Style) => string | Promise<string>): Command => ({
  supplants: 'earlier',
  isVerbatim: true,
  run: ({ printer: { layout }, depth }) => describe({ ...layout, color: layout.color && depth === 0 }),
})

/** The command for `help -v`, if that is what the words are. */
async function overviewFor(typed: readonly Word[], { mode }: Turn): Promise<Command | undefined> {
  const others = typed.filter(({ text }, at) => at === 0 || !asksForOverview(text))
  if (others.length === typed.length || typed[0]?.text[0] === '-') return undefined
  const line = await scanAsync(mode.grammar, textsIn(mode.respell(others)))
  // In `list -v --help`, the `-v` is the command's own.
  if (requestIn(line) !== 'help' || (typed[0]?.text !== '?' && rolesIn(line)[0])) return undefined
  return telling((style) => describeOverview(mode.grammar, pathIn(line), style))
}

/** What stands in for a command that gave no result: help, or the hook for unknown commands. Otherwise it throws. */
async function answerTo(error: ParseError, line: Line, { words, text }: Written, turn: Turn): Promise<Command> {
  const { host, mode } = turn
  const argv = textsIn(words)
  if (error.kind === 'help' || error.kind === 'version') {
    return telling((style) => describeRefusal(mode.grammar, error, argv, style))
  }
  const shown = withoutSecrets(error, words, await suspicionOf(text, turn), host.texts.console.secretInLine)
  const { onUnknownCommand } = host.settings
  if (shown.kind === 'unknown-command' && onUnknownCommand) {
    return { supplants: 'all', run: () => valueFrom(onUnknownCommand(argv, shown)) }
  }
  throw refusal(withOddSpaceNote(shown, argv, host.texts.sources), argv, thrownIn(line))
}

/** Parses a command, asking its prompts. It throws a `refusal` for one that is wrong. */
export async function parseCommand({ words: typed, text }: Written, turn: Turn): Promise<Command> {
  const { host, mode } = turn
  const { lastResult } = host
  const say = host.texts.console
  const usesResult = host.settings.lastResult && typed.some(isUnderscore)
  if (usesResult && lastResult === undefined) throw refusal(say.noLastResult)
  if (usesResult && typed.length === 1) return { run: () => lastResult }
  const overview = await overviewFor(typed, turn)
  if (overview) return overview
  const spelt = mode.respell(typed)
  const words = usesResult ? withResult(spelt, lastResult) : spelt
  const line = await scanAsync(mode.grammar, textsIn(words), mode.sources)
  const [builtin] = builtinsIn(line)
  const fromEnv = supplierOf({ env: host.io.env })
  const supplier: Supplier = (entered) => {
    mode.values.supplier(entered)
    fromEnv?.(entered)
  }
  // A scan of its own, because asking for roles settles a line before its sources are heard.
  if (usesResult && smugglesName(typed, words, await scanAsync(mode.grammar, line.argv, mode.sources))) {
    throw refusal(say.lastResultIsName)
  }
  const canAsk = (): boolean => terminalFor(host) !== undefined
  const result = await concludeAsync(line, builtin ? { builtin } : { supplier, ask: askerFor(mode), canAsk })
  if (result._tag === 'Left') return answerTo(result.left, line, { words, text }, turn)
  if (builtin?.kind !== 'command') return { run: (within, call) => runHandler(result.right, line, within, call) }
  if (builtin.name === 'shell') throw refusal(say.misplacedShell)
  return { run: (within) => runBuiltin(builtin.name as Builtin, line, within) }
}

/** Throws for a word that fits nowhere. It reads no value, since those may depend on commands that have yet to run. */
export async function checkWords({ words: typed, text }: Written, turn: Turn): Promise<void> {
  if ((turn.host.settings.lastResult && typed.some(isUnderscore)) || (await overviewFor(typed, turn))) return
  const words = turn.mode.respell(typed)
  const line = await scanAsync(turn.mode.fullGrammar, textsIn(words), turn.mode.sources)
  if (requestIn(line) || rolesIn(line).every((role, at) => role || line.argv[at] === '--')) return
  const fresh = await scanAsync(line.node, line.argv, turn.mode.sources)
  const result = await concludeAsync(fresh, { builtin: builtinsIn(line)[0] })
  if (result._tag === 'Left') await answerTo({ ...result.left, also: [] }, fresh, { words, text }, turn)
}
