// The doors of what only some programs' settings ask for.
export { withShortNames } from './auto-short.js'
export { withEnvPrefix } from './env-prefix.js'
export { inheritOptions } from './primary.js'
