// Run in a process of its own: loads the program that the first argument names, and reports how long that took.
const [url = ''] = process.argv.splice(2, 1)
const report: { ran?: number; printed?: number; exited?: number; values?: unknown[] } = {}
globalThis.received = (...values) => {
  report.values = values
}

const elapsed = (): number => Number(process.hrtime.bigint() - start)

// After help or a mistake, some libraries end the process themselves.
process.on('exit', () => {
  report.exited = elapsed()
  process.getBuiltinModule('node:fs').writeSync(3, JSON.stringify(report))
})

const start = process.hrtime.bigint()
await import(url)
report.ran = elapsed()
// Some libraries load what standard output needs as they are imported; the others pay for it here.
process.stdout.write('\n')
report.printed = elapsed()

export {}
