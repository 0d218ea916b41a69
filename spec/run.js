// Runs the spec files side by side, each in a process of its own. CONTRIBUTING.md says how to choose some.
import { parseArgs } from 'node:util'
import { chooseSpecs } from './runner/choose.js'
import { runSpecs } from './runner/run-specs.js'
import { watch } from './runner/watch.js'

const { values, positionals } = parseArgs({
  options: { quick: { type: 'boolean' }, watch: { type: 'boolean' } },
  allowPositionals: true,
})

// Watching with nothing named would run the whole suite after every save.
const isQuick = values.quick || (values.watch && positionals.length === 0)
const runChosen = () => runSpecs(chooseSpecs(positionals, isQuick))

if (values.watch) await watch(runChosen)
else process.exitCode = (await runChosen()) ? 0 : 1
