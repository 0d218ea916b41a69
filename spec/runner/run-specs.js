// Runs specs and adds up their totals. uvu's exit code is not enough: it is 0 when a `before` hook throws.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'

// One more than the cores, since many tests spend part of their time waiting.
const AT_ONCE = Number(process.env.SPEC_JOBS) || availableParallelism() + 1

const TOTALS = /\s*Total: +(\d+)\s+Passed: +(\d+)\s+Skipped: +(\d+)\s+Duration: .*\s*$/

/** A file's counts, and a `fault` where uvu's own output does not say why it failed. */
function countsOf(output, status) {
  const totals = TOTALS.exec(output)
  if (!totals) return { passed: 0, failed: 1, skipped: 0, fault: 'The tests did not finish.' }
  const [total, passed, skipped] = totals.slice(1).map(Number)
  const counts = { passed, failed: total - passed, skipped }
  if (total + skipped === 0) return { ...counts, failed: 1, fault: 'No test ran. Is test.run() missing?' }
  if (passed === total && status !== 0) return { ...counts, failed: 1, fault: `The process ended with ${status}.` }
  if (passed < total && status === 0) return { ...counts, fault: 'A hook threw, or uvu could not show a failure.' }
  return counts
}

async function runSpec({ name, file, page = '' }, sharedFolder) {
  const started = performance.now()
  const child = spawn(process.execPath, [join(import.meta.dirname, 'one-file.js'), file], {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, SPEC_SHARED: sharedFolder, SPEC_PAGE: page },
  })
  const texts = [child.stdout, child.stderr].map(async (stream) =>
    (await stream.setEncoding('utf8').toArray()).join(''),
  )
  const [status, signal] = await once(child, 'close')
  const [stdout, stderr] = await Promise.all(texts)
  const output = stripVTControlCharacters(stdout)
  const counts = countsOf(output, status ?? signal)
  const seconds = ((performance.now() - started) / 1000).toFixed(1)
  const heading = `${counts.failed > 0 ? 'FAILED ' : ''}${name} (${seconds} s)`
  const parts = [heading, output.replace(TOTALS, ''), stderr.trimEnd(), counts.fault]
  console.log(`${parts.filter(Boolean).join('\n')}\n`)
  return { name, ...counts }
}

/** Runs the specs, prints each one's output as it ends and then the totals, and tells whether all went well. */
export async function runSpecs(specs) {
  const sharedFolder = mkdtempSync(join(tmpdir(), 'argweave-shared-'))
  const waiting = [...specs]
  const results = []
  async function work() {
    while (waiting.length > 0) results.push(await runSpec(waiting.shift(), sharedFolder))
  }
  try {
    await Promise.all(Array.from({ length: AT_ONCE }, work))
  } finally {
    rmSync(sharedFolder, { recursive: true, force: true })
  }
  const sum = (count) => results.reduce((total, result) => total + result[count], 0)
  if (specs.length === 0) console.log('No spec matches.')
  for (const { name, failed } of results) if (failed > 0) console.log(`FAILED ${name}`)
  console.log(`${sum('passed')} passed, ${sum('failed')} failed, ${sum('skipped')} skipped`)
  return sum('passed') > 0 && sum('failed') === 0
}
