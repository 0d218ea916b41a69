import { resolve } from 'node:path'
import { printable } from '../../../combinators/errors/text.js'
import { quoteWord } from '../../core/quote-word.js'
import { warn } from '../../node/report.js'
import { type Ending, runChild } from '../../system/child.js'
import { CliError } from '../../system/cli-error.js'
import { statusOf } from '../../system/exit-status.js'
import { type Env, type Io, ioOf } from '../../system/io.js'
import { raise } from '../../system/signals.js'
import { readJob } from './job-file.js'
import type { JobStep } from './step.js'
import { isWindows } from './tokens.js'
import type { Variables } from './variables.js'

/** The lines under a step's first command. A note is written as a comment, so that none is taken for a setting. */
function detailsOf({ cwd, env, notes }: JobStep): string[] {
  const assignments = [...env].map(([key, value]) => `${key}=${quoteWord(value)}`)
  return [
    ...(cwd === undefined ? [] : [`  cwd: ${quoteWord(cwd)}`]),
    ...(env.size === 0 ? [] : [`  env: ${assignments.join(' ')}`]),
    ...notes.map(([key, text]) => `  # ${key}: ${text.trim()}`),
  ]
}

function progressOf(step: JobStep, argv: readonly string[], counter: string): string {
  const heading = `${counter} ${step.isSkipped ? 'skipped (if: false): ' : ''}${argv.map(quoteWord).join(' ')}`
  const lines = argv === step.commands[0] ? [heading, ...detailsOf(step)] : [heading]
  return lines.map((line) => `${printable(line)}\n`).join('')
}

const resumeAt = (number: number): string => ` Resume with --from ${number}.`

/** Later values win. On Windows, `http_proxy` and `HTTP_PROXY` are one variable, so only the later is kept. */
function merged(entries: readonly (readonly [string, string | undefined])[]): Env {
  const byName = new Map(entries.map((entry) => [isWindows ? entry[0].toUpperCase() : entry[0], entry]))
  return Object.fromEntries(byName.values())
}

function runCommand(
  [program = '', ...args]: readonly string[],
  step: JobStep,
  env: Variables,
  io: Io,
): Promise<Ending> {
  const { cwd } = step
  const variables = merged([...Object.entries({ ...io.env, ...(cwd && { PWD: resolve(cwd) }) }), ...env, ...step.env])
  return runChild(program, args, variables, io, { cwd })
}

/** A shell leaves a loop only if its command died of the signal. SIGQUIT would also dump our core. */
function endBy(signal: NodeJS.Signals, advice: string, io: Io): never {
  io.stderr.write(`Stopped by ${signal}.${advice}\n`)
  if (signal !== 'SIGQUIT') raise(signal)
  throw new CliError('', { exitCode: statusOf(signal) })
}

/** The line of `argweave job`. */
interface JobOptions {
  readonly file: string
  readonly dryRun: boolean
  readonly strict: boolean
  readonly from: number
}

/** Checks the whole job, then runs its steps in order, or with `dryRun` prints them. */
export async function runJob({ file, dryRun, strict, from }: JobOptions): Promise<void> {
  const { env, steps, warnings } = await readJob(file, strict)
  if (from > steps.length)
    throw new CliError(`--from ${from} is past the last step, which is ${steps.length}.`, { exitCode: 2 })
  const io = ioOf({})
  for (const warning of warnings) warn(warning, io)
  const progress = dryRun ? io.stdout : io.stderr
  for (const [at, step] of steps.entries()) {
    const number = at + 1
    if (number < from) continue
    for (const argv of step.commands) {
      progress.write(progressOf(step, argv, `[${number}/${steps.length}]`))
      if (dryRun || step.isSkipped) continue
      const { status, signal, interruptedBy } = await runCommand(argv, step, env, io).catch((cause: CliError) => {
        throw new CliError(cause.message + resumeAt(number), { exitCode: cause.exitCode, cause })
      })
      const next = status === 0 && argv === step.commands.at(-1) ? number + 1 : number
      if (interruptedBy) endBy(interruptedBy, next > steps.length ? '' : resumeAt(next), io)
      if (status === 0) continue
      const how = signal ? `was ended by ${signal}` : `failed with exit code ${status}`
      throw new CliError(`Step ${number} ${how}.${resumeAt(number)}`, { exitCode: status })
    }
  }
}
