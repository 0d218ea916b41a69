// Run in a process of its own: loads the program that the first argument names, and prints how long that took.
const [url = ''] = process.argv.splice(2, 1)
let values: unknown[] | undefined
globalThis.received = (...given) => {
  values = given
}

const start = process.hrtime.bigint()
await import(url)
const ran = Number(process.hrtime.bigint() - start)
// Some libraries load what standard output needs as they are imported; the others pay for it here.
process.stdout.write('\n')
const printed = Number(process.hrtime.bigint() - start)
process.stdout.write(JSON.stringify({ ran, printed, values }))

export {}
