// In Node, the code behind this file is loaded when a parse first has a configuration.
export { supplyFromConfig } from './index.js'
