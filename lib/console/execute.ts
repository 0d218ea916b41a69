// Carries out one line.
import { MAX_TOKENS, plainError } from '../../combinators/errors/errors.js'
import { masked, quote } from '../../combinators/errors/text.js'
import { errorMessagesOf } from '../../combinators/grammar/tree.js'
import { scanWords } from '../core/split-line.js'
import { type Command, checkWords, parseCommand } from './command.js'
import type { Basics } from './mode.js'
import { type NamedFile, printerInto, readInput } from './redirect.js'
import { refusal } from './refusal.js'
import { suspicionOf } from './secrets.js'
import { runInShell, shellTextIn } from './shell.js'
import { lineOf, type Pipeline, pipelinesOf, type Redirection } from './statement.js'
import type { Turn } from './turn.js'

/** The line as the program's hook would have it. */
export async function rewritten(line: string, { settings }: Basics): Promise<string> {
  const replacement = (await settings.rewriteLine?.(line)) ?? line
  return typeof replacement === 'string' ? replacement : lineOf(replacement)
}

async function fileOf({ operator, file }: Redirection, text: string, turn: Turn): Promise<NamedFile> {
  const suspicion = await suspicionOf(text, turn)
  if (!suspicion.hides(file)) return { name: file.text, shownAs: file.text }
  // `-p ab>cd` would log in with half of the password, and name a file after the other half.
  if (/\S/.test(text.charAt(operator.start - 1)) && operator.end === file.start) {
    throw refusal(turn.host.texts.console.secretTouches(quote(operator.text)))
  }
  return { name: file.text, shownAs: masked(file.text, 0) }
}

/** Parses every command first, so that none runs if any is wrong. */
async function commandsOf(pipeline: Pipeline, text: string, turn: Turn): Promise<Command[]> {
  let commands: Command[] = []
  for (const words of pipeline.commands) {
    const command = await parseCommand({ words, text }, turn)
    if (command.supplants === 'all') return [command]
    if (command.supplants) commands = []
    commands.push(command)
  }
  return commands
}

/** Runs a pipeline. Its result is printed, or with `keepsResult` given back unless it has a file to go to. */
async function runPipeline(pipeline: Pipeline, text: string, outer: Turn, keepsResult: boolean): Promise<unknown> {
  const { host, interrupts } = outer
  const { input, output } = pipeline
  const commands = await commandsOf(pipeline, text, outer)
  const file = output && printerInto(await fileOf(output, text, outer), output.operator.text === '>>', host)
  const turn = file ? { ...outer, printer: file } : outer
  let value: unknown = input && (await readInput(await fileOf(input, text, outer), host))
  for (const [at, command] of commands.entries()) {
    interrupts.signal.throwIfAborted()
    value = await command.run(turn, { input: value, isPiped: at < commands.length - 1 })
  }
  if (file) interrupts.signal.throwIfAborted()
  else if (keepsResult) return value
  const isVerbatim = commands.at(-1)?.isVerbatim
  if (isVerbatim) turn.printer.write(String(value))
  else turn.printer.print(value)
  // A command that prints nothing still leaves its file, and empties an old one.
  file?.write('')
  if (value !== undefined && !isVerbatim && turn.depth === 0) host.lastResult = value
  return undefined
}

/** Runs a line that needs no more rewriting. Inside `session.run`, it gives the last result instead of printing it. */
export async function execute(text: string, turn: Turn): Promise<unknown> {
  const { host, mode } = turn
  const forShell = shellTextIn(text, mode)
  if (forShell !== undefined) return runInShell(forShell, turn)
  const words = scanWords(text, host.dialect)
  if (words.length > MAX_TOKENS)
    throw refusal(plainError('limit-exceeded', errorMessagesOf(mode.grammar).tooManyTokens))
  const pipelines = pipelinesOf(words, host.texts.console)
  if (pipelines._tag === 'Left') throw refusal(pipelines.left)
  for (const later of pipelines.right.slice(1)) {
    for (const command of later.commands) await checkWords({ words: command, text }, turn)
  }
  let result: unknown
  for (const [at, pipeline] of pipelines.right.entries()) {
    if (at > 0 && (mode.isLeft || turn.interrupts.signal.aborted)) break
    result = await runPipeline(pipeline, text, turn, turn.depth > 0 && at === pipelines.right.length - 1)
  }
  return result
}

/** Runs a line or words for `session.run`. */
export const runWithin = async (turn: Turn, line: string | readonly string[]): Promise<unknown> =>
  execute(typeof line === 'string' ? await rewritten(line, turn.host) : lineOf(line), turn)
