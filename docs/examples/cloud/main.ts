// A program with a file for each command. Only the files of the commands on the line are loaded.
import { command, lazy, object, oneOf, type Parsable, program } from 'argweave'
import { run } from 'argweave/node'
import { verbose } from './globals.js'

const loaded = <T>(load: () => Promise<{ grammar: Parsable<T> }>) => lazy(async () => (await load()).grammar)

const deploy = loaded(() => import('./commands/deploy.js'))
const login = loaded(() => import('./commands/login.js'))
const seed = loaded(() => import('./commands/db/seed.js'))
const drop = loaded(() => import('./commands/db/drop.js'))

// Names and summaries stay here, so that help can list the commands without loading them.
const action = oneOf(
  command('deploy', deploy).describe('Deploy a service'),
  command('login', login).describe('Sign in'),
  command(
    'db',
    oneOf(command('seed', seed).describe('Fill the database'), command('drop', drop).describe('Delete a table')),
  ).describe('Manage the database'),
)

await run(program('cloud', object({ verbose, action })).describe('Run services'), { color: { option: '--no-color' } })
