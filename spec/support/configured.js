import { deepStrictEqual, strictEqual } from 'node:assert/strict'
import { defined } from './cases.js'
import { runInProcess } from './in-process.js'
import { scratch } from './system.js'

/** Runs a program in this process, in a fresh folder that holds these files and is the home folder too. */
export async function runAmong(files, app, line, { env, config = { option: '--config' } } = {}) {
  const [folder, before] = [scratch(files), process.cwd()]
  const seen = {}
  const main = (result, { originOf }) => void Object.assign(seen, { result: defined(result), originOf })
  process.chdir(folder)
  try {
    const ran = await runInProcess(app, line, main, {
      config,
      responseFiles: true,
      env: { HOME: folder, COLUMNS: '1000', ...env },
    })
    return { ...ran, ...seen, folder: process.cwd() }
  } finally {
    process.chdir(before)
  }
}

/** The result of a run that must succeed. */
export async function resultAmong(...given) {
  const { stderr, result } = await runAmong(...given)
  strictEqual(stderr, '')
  return result
}

/** The message of a run that must be refused, on one line. */
export async function refusalAmong(...given) {
  const { status, stdout, stderr } = await runAmong(...given)
  deepStrictEqual([status, stdout], [2, ''])
  return stderr.replace(/\n */g, ' ')
}
