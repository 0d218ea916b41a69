// Runs uvu and checks its totals. By itself it exits with 0 when a hook throws, or when it cannot format a failure.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'

const uvu = join(import.meta.dirname, '../node_modules/uvu/bin.js')
const pattern = `${process.argv[2] ?? ''}.*\\.spec\\.js$`
const child = spawn(process.execPath, [uvu, import.meta.dirname, pattern], { stdio: ['ignore', 'pipe', 'inherit'] })

let output = ''
child.stdout.setEncoding('utf8').on('data', (text) => {
  output += text
  process.stdout.write(text)
})
const [status] = await once(child, 'close')

const totals = /Total: +(\d+)\s+Passed: +(\d+)\s+Skipped: +(\d+)\s+Duration: .*\s*$/.exec(
  stripVTControlCharacters(output),
)
const [total, passed, skipped] = totals?.slice(1).map(Number) ?? []
console.log(totals ? `${passed} passed, ${total - passed} failed, ${skipped} skipped` : 'The tests did not finish.')
process.exitCode = status === 0 && total > 0 && passed === total ? 0 : 1
