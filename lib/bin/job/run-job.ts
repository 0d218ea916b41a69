import { printable } from '../../../combinators/errors/text.js'
import { quoteWord } from '../../core/split-line.js'
import { runChild } from '../../system/child.js'
import { CliError } from '../../system/cli-error.js'
import { statusOf } from '../../system/exit-status.js'
import { ioOf } from '../../system/io.js'
import { type JobStep, readJob } from './job-file.js'

function progressOf({ argv, notes }: JobStep, number: number, count: number): string {
  const lines = [
    `[${number}/${count}] ${argv.map(quoteWord).join(' ')}`,
    ...notes.map(([key, text]) => `  ${key}: ${text.trim()}`),
  ]
  return lines.map((line) => `${printable(line)}\n`).join('')
}

/** Checks the whole job, then runs its steps in order, or with `dryRun` prints them. */
export async function runJob({ file, dryRun, from }: { file: string; dryRun: boolean; from: number }): Promise<void> {
  const { env, steps } = await readJob(file)
  if (from > steps.length)
    throw new CliError(`--from ${from} is past the last step, which is ${steps.length}.`, { exitCode: 2 })
  const io = ioOf({})
  for (const [at, step] of steps.entries()) {
    const number = at + 1
    if (number < from) continue
    const stream = dryRun ? io.stdout : io.stderr
    stream.write(progressOf(step, number, steps.length))
    if (dryRun) continue
    const [program = '', ...args] = step.argv
    const resume = `Resume with --from ${number}.`
    const ending = await runChild(program, args, { ...io.env, ...Object.fromEntries(env) }, io).catch(
      (cause: CliError) => {
        throw new CliError(`${cause.message} ${resume}`, { exitCode: cause.exitCode, cause })
      },
    )
    if (ending.status !== 0) {
      const how = ending.signal ? `was ended by ${ending.signal}` : `failed with exit code ${ending.status}`
      throw new CliError(`Step ${number} ${how}. ${resume}`, { exitCode: ending.status })
    }
    if (ending.interruptedBy && number < steps.length) {
      const exitCode = statusOf(ending.interruptedBy)
      throw new CliError(`Stopped by ${ending.interruptedBy}. Resume with --from ${number + 1}.`, { exitCode })
    }
  }
}
