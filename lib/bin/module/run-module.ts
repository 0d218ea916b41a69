import { quote } from '../../../combinators/errors/text.js'
import { program } from '../../core/index.js'
import { run } from '../../node/run.js'
import { CliError } from '../../system/cli-error.js'
import { valueFrom } from '../../system/outcome.js'
import { lineAt, placeIn } from '../../system/text-file.js'
import { docOfFile, NO_DOC } from './docs.js'
import { moduleNamed } from './files.js'
import { whyUnread } from './follow.js'
import { type Call, grammarFor, kebab, namelessAmong } from './grammar.js'
import { loadModule } from './load.js'
import { ANY_ARGUMENTS } from './parameters.js'
import { loadParser } from './peers.js'
import { print } from './print.js'
import { programName } from './program-name.js'
import { blockOf } from './source.js'
import { type Task, tasksOf, type Unread } from './tasks.js'

async function call(file: string, { keys, args, fault }: Call): Promise<void> {
  if (fault)
    throw new CliError(`${placeIn(file)}: '${keys.join('.') || 'default'}' cannot be a command. ${fault}`, {
      exitCode: 2,
    })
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
  await print(await valueFrom(callee.apply(owner, args)))
}

function explain({ name, found }: Unread): string {
  const { file, text } = found.place.source
  const what = name === undefined ? 'the exports' : `the export '${name}'`
  const problem = `${placeIn(file, lineAt(text, found.node.start))}: ${what} could not be read from the source.`
  return `${problem}\n${whyUnread(found) ?? 'Write a module that imports this one and exports plain functions, and run that.'}`
}

/** An export that cannot be read, such as `memoize(f)`, is not listed but may be called, with untyped arguments. */
const guessAt = (name: string): Task => ({
  name,
  keys: [name],
  doc: NO_DOC,
  isHidden: true,
  parameters: [ANY_ARGUMENTS],
})

/** Reads the module's source into a program, and runs that on the arguments. */
export async function runModule(name: string, argv: readonly string[]): Promise<void> {
  await loadParser()
  const file = moduleNamed(name)
  const place = blockOf(file)
  const { tasks, unread } = tasksOf(place)
  const [word = ''] = argv
  const isMeant = (each: { name: string | undefined }): boolean =>
    !!each.name && [each.name, kebab(each.name)].includes(word)
  // Beside a default command, any other word is one of its arguments.
  const isOpen = !tasks.some(({ isDefault }) => isDefault)
  const guessed = isOpen && !tasks.some(isMeant) ? unread.find(isMeant)?.name : undefined
  const all = guessed ? [...tasks, guessAt(guessed)] : tasks
  const grammar = grammarFor(all, new Set(argv.map((each) => each.replace(/=.*/s, ''))))
  const [gap] = grammar ? unread.filter((each) => each.name === undefined) : unread
  const meant = all.find((task) => task.name === word) ?? all.find(isMeant)
  const wantsList = (isOpen && !meant) || argv.includes('--help') || argv.includes('-h')
  for (const { keys } of wantsList ? namelessAmong(all) : []) {
    const problem = `${quote(keys.join('.'))} is left out, since a command's name is one word with no leading dash.`
    process.stderr.write(`warning: ${placeIn(name)}: ${problem}\n`)
  }
  if (!grammar) throw new CliError(gap ? explain(gap) : `${placeIn(name)} exports no functions.`, { exitCode: 2 })
  if (gap && isOpen && !meant) process.stderr.write(`warning: ${explain(gap)}\n`)
  const { summary = '', details } = docOfFile(place.source)
  const app = program(programName(name, place.source), grammar).describe(summary, details)
  await run(app, (chosen) => call(file, chosen), { argv, completion: false })
}
