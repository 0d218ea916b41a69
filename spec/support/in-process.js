import { run } from 'argweave/node'
import { argvOf } from './cases.js'

/** Runs a program in this process, and gives what it wrote and its exit code. */
export async function runInProcess(program, line, main = () => {}, { isTTY = false, ...settings } = {}) {
  const written = { stdout: '', stderr: '' }
  const into = (name) => ({ isTTY, write: (text) => (written[name] += text) })
  const surroundings = { argv: argvOf(line), env: {}, stdout: into('stdout'), stderr: into('stderr') }
  return { status: await run(program, main, { embedded: true, ...surroundings, ...settings }), ...written }
}
