import { GrammarError, program } from '../../core/index.js'
import { toJson } from '../../core/to-json.js'
import { run } from '../../node/run.js'
import { CliError } from '../../system/cli-error.js'
import { lineAt, placeIn } from '../../system/text-file.js'
import { docOfFile } from './docs.js'
import { moduleNamed } from './files.js'
import { whyUnread } from './follow.js'
import { type Call, grammarFor } from './grammar.js'
import { loadModule } from './load.js'
import { placeOf } from './source.js'
import { tasksOf, type Unread } from './tasks.js'

async function print(value: unknown): Promise<void> {
  if (Object.prototype.toString.call(value).endsWith('Generator]')) {
    for await (const item of Object(value)) await print(item)
  } else if (value !== undefined) {
    const text = typeof value === 'object' ? toJson(value, 2) : String(value)
    process.stdout.write(text.endsWith('\n') ? text : `${text}\n`)
  }
}

async function call(file: string, { keys, args }: Call): Promise<void> {
  let owner: unknown
  let target = await loadModule(file)
  for (const key of keys) {
    // A CommonJS module is its own default export, and is the default export of a namespace around it.
    const holder = key in Object(target) ? target : Object(target).default
    if (key !== 'default' || holder) [owner, target] = [holder, Object(holder)[key]]
  }
  const callee = typeof target === 'function' ? target : Object(target).default
  if (typeof callee !== 'function')
    throw new CliError(`${placeIn(file)}: '${keys.join('.') || 'default'}' is not a function once it has run.`)
  await print(await callee.apply(owner, args))
}

function explain({ name, found }: Unread): string {
  const { file, text } = found.place.source
  const what = name === undefined ? 'the exports' : `the export '${name}'`
  const problem = `${placeIn(file, lineAt(text, found.node.start))}: ${what} could not be read from the source.`
  return `${problem}\n${whyUnread(found) ?? 'Write a module that imports this one and exports plain functions, and run that.'}`
}

/** Reads the module's source into a program, and runs that on the arguments. */
export async function runModule(name: string, argv: readonly string[]): Promise<void> {
  const file = moduleNamed(name)
  const place = placeOf(file)
  const { tasks, unread } = tasksOf(place)
  const fail = (message: string): CliError => new CliError(message, { exitCode: 2 })
  if (tasks.length === 0) throw fail(unread[0] ? explain(unread[0]) : `${placeIn(name)} exports no functions.`)
  const { summary = '', details } = docOfFile(place.source)
  try {
    const app = program(`argweave run ${placeIn(name)}`, grammarFor(tasks))
      .describe(summary, details)
      .validate()
    await run(app, (chosen) => call(file, chosen), { argv, completion: false })
  } catch (cause) {
    throw cause instanceof GrammarError ? fail(`${placeIn(file)}: ${cause.message}`) : cause
  }
}
