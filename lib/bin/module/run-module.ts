import { readFileSync } from 'node:fs'
import { GrammarError, program } from '../../core/index.js'
import { toJson } from '../../core/to-json.js'
import { run } from '../../node/run.js'
import { CliError } from '../../system/cli-error.js'
import { causeOf, decodeWhole, placeIn } from '../../system/text-file.js'
import { docOfFile } from './docs.js'
import { type Call, grammarFor } from './grammar.js'
import { loadModule } from './load.js'
import { loadPeer } from './peers.js'
import { placeOf } from './source.js'
import { tasksOf } from './tasks.js'

function read(file: string): string {
  try {
    return decodeWhole(readFileSync(file))
  } catch (cause) {
    throw new CliError(`${placeIn(file, Object(cause).line)}: ${causeOf(cause)}.`, { exitCode: 2, cause })
  }
}

async function print(value: unknown): Promise<void> {
  if (Object.prototype.toString.call(value).endsWith('Generator]')) {
    for await (const item of Object(value)) await print(item)
  } else if (value !== undefined) {
    const text = typeof value === 'object' ? toJson(value, 2) : String(value)
    process.stdout.write(text.endsWith('\n') ? text : `${text}\n`)
  }
}

async function call(file: string, { keys, args }: Call): Promise<void> {
  const exports: object = Object(await loadModule(file, read))
  let owner: unknown
  // A CommonJS module's exports arrive as the default one.
  let target: unknown = (keys[0] ?? '') in exports ? exports : Reflect.get(exports, 'default')
  for (const key of keys) [owner, target] = [target, Reflect.get(Object(target), key)]
  if (typeof target !== 'function')
    throw new CliError(`${placeIn(file)}: '${keys.join('.')}' is not a function once it has run.`)
  await print(await target.apply(owner, args))
}

/** Reads the module's source into a program, and runs that on the arguments. */
export async function runModule(file: string, argv: readonly string[]): Promise<void> {
  const { parseSync } = await loadPeer('oxc-parser', () => import('oxc-parser'))
  const place = placeOf({ parse: parseSync, read, sources: new Map() }, file)
  const tasks = tasksOf(place)
  if (tasks.length === 0) throw new CliError(`${placeIn(file)} exports no functions.`, { exitCode: 2 })
  const { summary = '', details } = docOfFile(place.source)
  try {
    const app = program(`argweave run ${placeIn(file)}`, grammarFor(tasks))
      .describe(summary, details)
      .validate()
    await run(app, (chosen) => call(file, chosen), { argv, completion: false })
  } catch (cause) {
    throw cause instanceof GrammarError
      ? new CliError(`${placeIn(file)}: ${cause.message}`, { exitCode: 2, cause })
      : cause
  }
}
