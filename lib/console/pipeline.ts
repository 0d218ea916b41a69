// Runs the commands of a pipe, and leads their input, output and errors where the line says.
import { masked, quote } from '../../combinators/errors/text.js'
import { CliError } from '../system/cli-error.js'
import { capturing, type Sink } from './capture.js'
import { type Command, parseCommand } from './command.js'
import { printerInto, textSink } from './printer.js'
import { FileSinks, type NamedFile, readInput } from './redirect.js'
import { refusal } from './refusal.js'
import { report } from './report.js'
import { suspicionOf } from './secrets.js'
import type { Pipeline, Redirection } from './statement.js'
import type { Turn } from './turn.js'

/** A pipeline, in the line that it stands in. */
export interface Stage extends Pipeline {
  readonly text: string
  /** Whether its result is given back instead of printed, unless it has a file to go to. */
  readonly keepsResult: boolean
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
async function commandsOf({ commands: written, text }: Stage, turn: Turn): Promise<Command[]> {
  let commands: Command[] = []
  for (const words of written) {
    const command = await parseCommand({ words, text }, turn)
    if (command.supplants === 'all') return [command]
    if (command.supplants) commands = []
    commands.push(command)
  }
  return commands
}

/** What a command before a `|` hands on: what it returns, or if that is nothing, the text that it printed. */
async function runPiped(command: Command, input: unknown, { joinsErrors }: Stage, turn: Turn): Promise<unknown> {
  let held = ''
  let isHolding = true
  const sink = textSink((text) => {
    if (isHolding) held += text
    else turn.printer.show(text)
  })
  try {
    const value = await capturing({ stdout: sink, stderr: joinsErrors ? sink : undefined }, async () =>
      command.run({ ...turn, printer: printerInto(sink, turn.host) }, { input, isPiped: true }),
    )
    if (value !== undefined || held === '') return value
    const text = held
    held = ''
    return text
  } finally {
    isHolding = false
    turn.printer.show(held)
  }
}

async function runCommands(stage: Stage, file: Sink | undefined, outer: Turn): Promise<unknown> {
  const { host, interrupts } = outer
  const commands = await commandsOf(stage, outer)
  const turn = file ? { ...outer, printer: printerInto(file, host) } : outer
  let value: unknown = stage.input && (await readInput(await fileOf(stage.input, stage.text, outer), host))
  await capturing({ stdout: file }, async () => {
    for (const [at, command] of commands.entries()) {
      interrupts.signal.throwIfAborted()
      const isLast = at === commands.length - 1
      value = await (isLast ? command.run(turn, { input: value }) : runPiped(command, value, stage, turn))
    }
  })
  if (file) interrupts.signal.throwIfAborted()
  else if (stage.keepsResult) return value
  const isVerbatim = commands.at(-1)?.isVerbatim
  if (isVerbatim) turn.printer.write(String(value))
  else turn.printer.print(value)
  // A command that prints nothing still leaves its file, and empties an old one.
  file?.('')
  if (value !== undefined && !isVerbatim && turn.depth === 0) host.lastResult = value
  return undefined
}

/** Runs a pipeline. If its errors are redirected, so is the report of its failure, which then stops the line silently. */
export async function runPipeline(stage: Stage, turn: Turn): Promise<unknown> {
  const { host, interrupts, printer } = turn
  const files = new FileSinks(host)
  const sinkFor = async (to: Redirection | undefined): Promise<Sink | undefined> =>
    to && files.sinkFor(await fileOf(to, stage.text, turn), to.operator.text.endsWith('>>'))
  const output = await sinkFor(stage.output)
  const errorFile = await sinkFor(stage.errors)
  const errors = stage.joinsErrors ? (output ?? textSink((text) => printer.write(text))) : errorFile
  if (!errors) return runCommands(stage, output, turn)
  return capturing({ stderr: errors }, async () => {
    try {
      return await runCommands(stage, output, turn)
    } catch (thrown) {
      // Whoever called `session.run` gets the exception itself.
      if (turn.depth > 0 || interrupts.explains(thrown)) throw thrown
      throw new CliError('', { exitCode: await report(thrown, { ...turn, errors: printerInto(errors, host) }) })
    } finally {
      if (errorFile !== output) errorFile?.('')
    }
  })
}
