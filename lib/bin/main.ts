#!/usr/bin/env node
// The `argweave` command.
import { readFileSync } from 'node:fs'
import { command, dispatch, flag, integer, oneOf, option, positional, program, rest } from '../core/index.js'
import { path, run } from '../node/index.js'

const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'))

// The module is the first word of `rest`, so that even `--help` after it is the module's own.
const moduleLine = rest('module')
  .required()
  .describe('A TypeScript or JavaScript file, then the function to call and its arguments')

const argweave = program(
  'argweave',
  oneOf(
    command('run', moduleLine)
      .describe("Call a module's exported function as a command")
      .usage('argweave run <module> <COMMAND> [ARGS]...')
      .example('argweave run ./tasks.ts add-up 1 --b=2')
      .example('argweave run ./tasks.ts --help', 'List the commands, without executing the module'),
    command('job', {
      file: positional('file', path({ kind: 'file' })).describe('A YAML file with steps'),
      dryRun: flag('--dry-run, --test').describe('Print the steps instead of running them'),
      strict: flag('--strict').describe('Refuse a job that has warnings'),
      from: option('--from=N', integer({ min: 1 }))
        .default(1)
        .describe('Start at this step'),
    }).describe('Run the steps of a job file'),
  ),
  { version },
).describe('Run modules and job files from the command line')

await run(argweave, (step) =>
  dispatch(step, {
    run: async ([file = '', ...argv]) => (await import('./module/run-module.js')).runModule(file, argv),
    job: async (args) => (await import('./job/run-job.js')).runJob(args),
  }),
)
