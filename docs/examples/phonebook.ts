// A phone book that is a console without arguments, and runs once with them. PHONEBOOK names its file.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { command, dispatch, oneOf, positional, program, string } from 'argweave'
import { pattern, repl, type Session } from 'argweave/console'
import { CliError } from 'argweave/node'

const file = process.env.PHONEBOOK ?? join(homedir(), '.phonebook.json')

// Read afresh each time, so that two consoles do not undo each other's work.
const load = (): Map<string, string> => new Map(existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : [])

function store(name: string, number: string | undefined): void {
  const book = load()
  if (number === undefined) book.delete(name)
  else book.set(name, number)
  writeFileSync(`${file}.new`, JSON.stringify([...book]))
  renameSync(`${file}.new`, file)
}

function change(session: Session, name: string, number: string | undefined): void {
  const before = load().get(name)
  store(name, number)
  session.undoable({ undo: () => store(name, before), redo: () => store(name, number) })
}

const entries = (text = ''): string[] =>
  [...load()]
    .filter(([name]) => name.toLowerCase().includes(text.toLowerCase()))
    .map(([name, number]) => `${name}: ${number}`)
    .sort()

const knownName = positional('name', string()).complete(() => load().keys())

const phonebook = program(
  'phonebook',
  oneOf(
    pattern('add :name :number', { number: string({ pattern: /^\+?[\d -]+$/ }) }).describe('Add or change an entry'),
    command('find', knownName).describe('Show the entries whose name holds the text'),
    pattern('list').describe('Show every entry'),
    command('delete', knownName).describe('Delete an entry'),
  ),
).describe('Keep names and numbers')

await repl(
  phonebook,
  (step, session) =>
    dispatch(step, {
      add: ({ name, number }) => change(session, name, number),
      find: (text) => (entries(text).length > 0 ? entries(text) : `Nobody matches ${text}.`),
      list: () => entries(),
      delete(name) {
        if (!load().has(name)) throw new CliError(`There is no entry for ${name}.`)
        change(session, name, undefined)
      },
    }),
  { history: `${file}.history` },
)
