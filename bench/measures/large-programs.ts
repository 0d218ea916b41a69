// One program of 100 commands with a file for each, written for argweave and for commander.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { type CommandSpec, spelling } from '../model.js'
import { manyCommands } from '../workloads/large.js'

const COMMANDS = manyCommands(100, 10).grammar.commands ?? []

const { name: chosen = '', options: [, text, , count] = [] } = COMMANDS[50] ?? {}

/** A line for the program, and the options and words that its command must receive. */
export const LARGE_LINE = {
  argv: [chosen, `--${text?.long}`, 'text', `--${count?.long}`, '7', 'file'],
  values: ['text', 7, ['file']],
}

const actionOf = ({ options: [, text, , count] }: CommandSpec): string =>
  `export const action = (options, words) => received(options.${text?.long}, options.${count?.long}, words)`

function argweaveCommand(command: CommandSpec): string {
  const fields = command.options.map((spec) => {
    const item =
      spec.kind === 'flag' ? `flag('${spelling(spec)}')` : `option('${spelling(spec)}', ${spec.kind}()).optional()`
    return `  ${spec.long}: ${item}.describe('Sets ${spec.long}'),`
  })
  return `import { flag, integer, object, option, positional, string } from 'argweave'
export const grammar = object({\n${fields.join('\n')}\n  words: positional('word', string()).many(),\n})\n${actionOf(command)}`
}

function argweaveMain(commands: readonly CommandSpec[]): string {
  const lines = commands.map(
    ({ name }) =>
      `  command('${name}', lazy(() => import('./${name}.js').then((m) => m.grammar))).describe('Does ${name}'),`,
  )
  return `import { command, lazy, oneOf, program } from 'argweave'
import { run } from 'argweave/node'
const app = program('bench', oneOf(\n${lines.join('\n')}\n))
await run(app, async ({ command, args: { words, ...options } }) => (await import(\`./\${command}.js\`)).action(options, words))`
}

const commanderCommand = ({ name }: CommandSpec): string => `program.command('${name}').description('Does ${name}')`

function commanderOptions({ options }: CommandSpec): string {
  const calls = options.map((spec) => {
    const flags = spelling(spec) + (spec.kind === 'flag' ? '' : ' <value>')
    return `.option('${flags}', 'Sets ${spec.long}'${spec.kind === 'integer' ? ', Number' : ''})`
  })
  return `.argument('[word...]')\n  ${calls.join('\n  ')}`
}

const commanderDeclaration = (spec: CommandSpec): string => commanderCommand(spec) + commanderOptions(spec)

const commanderMain = (imports: readonly string[], body: readonly string[]): string =>
  ["import { program } from 'commander'", ...imports, ...body, 'await program.parseAsync()'].join('\n')

/** commander is written in three ways: with a hook that loads a command late, and in the two usual ways. */
function filesByProgram(
  commands: readonly CommandSpec[],
): Record<string, { main: string; fileFor(spec: CommandSpec): string }> {
  return {
    argweave: { main: argweaveMain(commands), fileFor: argweaveCommand },
    'commander, loaded by a hook': {
      main: commanderMain(
        [],
        [
          ...commands.map(commanderCommand),
          `program.hook('preSubcommand', async (_, command) => (await import(\`./\${command.name()}.js\`)).declare(command))`,
        ],
      ),
      fileFor: (spec) =>
        `${actionOf(spec)}\nexport const declare = (command) => command${commanderOptions(spec)}\n  .action((words, options) => action(options, words))`,
    },
    'commander, options in the main file': {
      main: commanderMain(
        [],
        commands.map((spec) => {
          const action = `(await import('./${spec.name}.js')).action(options, words)`
          return `${commanderDeclaration(spec)}\n  .action(async (words, options) => ${action})`
        }),
      ),
      fileFor: actionOf,
    },
    'commander, options in each file': {
      main: commanderMain(
        commands.map(({ name }) => `import { declare as ${name} } from './${name}.js'`),
        commands.map(({ name }) => `${name}(program)`),
      ),
      fileFor: (spec) =>
        `${actionOf(spec)}\nexport const declare = (program) => ${commanderDeclaration(spec)}\n  .action((words, options) => action(options, words))`,
    },
  }
}

/** Writes each version of the program into a folder below this one, and gives its name and its main file. */
export function writeLargePrograms(folder: string): { peer: string; main: string }[] {
  return Object.entries(filesByProgram(COMMANDS)).map(([peer, { main, fileFor }], at) => {
    const home = join(folder, String(at))
    mkdirSync(home, { recursive: true })
    writeFileSync(join(home, 'main.js'), main)
    for (const spec of COMMANDS) writeFileSync(join(home, `${spec.name}.js`), fileFor(spec))
    return { peer, main: `${at}/main.js` }
  })
}
