// Reads a configuration. A parse that is given none never needs this folder.
export { supplyFromConfig } from './supply.js'
