export { CliError } from '../running/cli-error.js'
export { run } from '../running/run.js'
export { invoke } from './invoke.js'
export { path } from './path.js'
