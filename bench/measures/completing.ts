// A whole program, for timing a completion request.
import { chain, choice, command, flag, object, option, program } from 'argweave'
import { run } from 'argweave/node'

const args = { mode: option('--mode', choice(['fast', 'slow'])), force: flag('--force') }
const steps = chain(command('build', args), command('clean', args))

await run(program('bench', object({ verbose: flag('-v'), steps })), () => {})
