// In Node, this is loaded only for a program that has an `envPrefix`.
export { withEnvPrefix } from './env-prefix.js'
