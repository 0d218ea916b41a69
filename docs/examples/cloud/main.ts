// A program with a file for each command. Only the files of the commands on the line are loaded.
import { command, dispatch, lazy, oneOf, type Parsable, program } from 'argweave'
import { run } from 'argweave/node'

const deploy = () => import('./commands/deploy.js')
const login = () => import('./commands/login.js')
const seed = () => import('./commands/db/seed.js')
const drop = () => import('./commands/db/drop.js')

const grammarIn = <T>(load: () => Promise<{ grammar: Parsable<T> }>) => lazy(async () => (await load()).grammar)

// Names and summaries stay here, so that help can list the commands without loading them.
const cloud = program(
  'cloud',
  oneOf(
    command('deploy', grammarIn(deploy)).describe('Deploy a service'),
    command('login', grammarIn(login)).describe('Sign in'),
    command(
      'db',
      oneOf(
        command('seed', grammarIn(seed)).describe('Fill the database'),
        command('drop', grammarIn(drop)).describe('Delete a table'),
      ),
    ).describe('Manage the database'),
  ),
).describe('Run services')

await run(
  cloud,
  (step) =>
    dispatch(step, {
      deploy: async (args) => (await deploy()).main(args),
      login: async (args) => (await login()).main(args),
      db: {
        seed: async (args) => (await seed()).main(args),
        drop: async (args) => (await drop()).main(args),
      },
    }),
  { color: { option: '--no-color' } },
)
