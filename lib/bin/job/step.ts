// Reads one step of a job. Any doubt about whether it runs, where it runs or which words it gets is refused.
import { quote } from '../../../combinators/errors/text.js'
import { isMap, isScalar } from '../../../combinators/values/written.js'
import { expandHome } from '../../system/home.js'
import { splitCommands } from './commands.js'
import { readCondition } from './condition.js'
import { survivesJoining, unfold } from './folded-lines.js'
import { reviewJoinedLines } from './joined-commands.js'
import { KEYS, keyMeantBy, noteText, reviewNote, swallowed } from './notes.js'
import { hint, type Place } from './place.js'
import type { Surroundings } from './programs.js'
import { reviewCommand, reviewText } from './shell-syntax.js'
import { type Token, tokensIn, wholeToken, wordsIn } from './tokens.js'
import { colonFault, survivesYaml } from './unquoted.js'
import { argumentOf, type Env, fillIn, NO_ENV, readEnv, type Variables } from './variables.js'

/** One step, ready to run. */
export interface JobStep {
  /** Each is a program and its arguments. */
  readonly commands: readonly (readonly string[])[]
  readonly cwd: string | undefined
  /** What the step adds to the job's variables. */
  readonly env: Variables
  readonly isSkipped: boolean
  readonly notes: readonly (readonly [key: string, text: string])[]
}

type Keys = Readonly<Record<string, unknown>>

const isText = (data: unknown): boolean => data !== undefined && data !== null && isScalar(data)

/** Refuses a line of a block that was meant to be a key of the step, or another step. Says whether all is well. */
function holdsNoKey(key: string, text: string, place: Place): boolean {
  const source = place.source()
  if (!/^[|>]/.test(source)) return true
  const lines = source[0] === '|' ? text : source.slice(source.indexOf('\n'))
  const words = wordsIn(lines).filter((word) => word.text !== '-')
  for (const [at, { start, end }] of words.entries()) {
    const name = /^[\w-]+(?=:$)|^(?:cwd|if)(?=:)/.exec(lines.slice(start, end))?.[0]
    const gap = lines.slice(words[at - 1]?.end, start)
    if (!name || (at > 0 && !gap.includes('\n'))) continue
    // No program's name ends in a colon. A continued line may start with any word, so there the word must be a key's.
    const isProgram = source[0] === '|' && !gap.includes('\\\n')
    if (!isProgram && !keyMeantBy(name)) continue
    place.refuse(swallowed(name, key), start)
    return false
  }
  return true
}

/** The text of `cmd` or `args` with its words, unless it is refused as a whole. */
function readText(key: string, data: unknown, place: Place): { text: string; tokens: Token[] } | undefined {
  const text = unfold(String(data), place)
  const isSound = survivesYaml(key, place) && holdsNoKey(key, text, place) && survivesJoining(text, place)
  const tokens = isSound && tokensIn(text, place)
  return tokens ? { text, tokens } : undefined
}

function readCmd(keys: Keys, step: Place): Token[][] {
  const place = step.at('cmd')
  if (keys.cmd === undefined) {
    const isMisspelt = Object.keys(keys).some((key) => key !== 'cwd' && hint(key, ['cmd']))
    step.refuse(`the step has no 'cmd'${isMisspelt ? '; one of its keys looks misspelt' : ''}`)
  } else if (isMap(keys.cmd)) place.refuse(`'cmd' must be a line of text. ${colonFault('cmd')}`)
  else if (!isText(keys.cmd)) place.refuse("'cmd' must be a line of text")
  const read = isText(keys.cmd) && readText('cmd', keys.cmd, place)
  if (read && read.tokens.length === 0) place.refuse("'cmd' names no program")
  return read ? splitCommands(read.text, read.tokens) : []
}

function readArgs(data: unknown, place: Place): Token[] {
  if (isText(data)) return readText('args', data, place)?.tokens ?? []
  if (isMap(data) || place.source() === '~') place.refuse("'args' must be a list or a line of text; put text in quotes")
  return (Array.isArray(data) ? data : []).map((item, at) => {
    const spot = place.at(String(at))
    if (!isText(item)) spot.refuse("an item of 'args' must be one value; put it in quotes")
    else if (!/^["'|>]/.test(spot.source()) && /^ #\w/.test(spot.restOfLine().after))
      spot.refuse("YAML takes ' #' in an item of 'args' for the start of a comment; put the item in quotes")
    else if (/^[^"'|>].*\n\s*- /s.test(spot.source()))
      spot.refuse("an item of 'args' is indented under another, and YAML joins the two; line them up")
    return wholeToken(String(item), spot)
  })
}

function readCwd(data: unknown, variables: Variables, place: Place): string | undefined {
  if (data === undefined) return undefined
  if (place.source() === '~')
    place.refuse("YAML reads a lone ~ as nothing; write 'cwd: ~/' for the home folder, or 'cwd: .' for the current one")
  else if (!isText(data) || String(data).trim().includes('\n'))
    place.refuse("'cwd' must be one folder; write '.' for the current one")
  else {
    reviewText([wholeToken(String(data), place)])
    const cwd = expandHome(fillIn(String(data).replace(/\n+$/, ''), variables, place))
    if (cwd === '') place.refuse("'cwd' is empty; write '.' for the current folder")
    if (survivesYaml('cwd', place)) return cwd
  }
  return undefined
}

function readIf(data: unknown, variables: Variables, place: Place): boolean | undefined {
  if (data === undefined) return true
  if (!isText(data)) place.refuse("'if' must be true or false, or env[key] for a key that holds one of those")
  return isText(data) && survivesYaml('if', place) && readCondition(String(data), variables, place)
}

function readOwnEnv(keys: Keys, job: Env, place: Place): Env {
  const { env } = keys
  const names = Object.keys(keys)
  const next = names[names.indexOf('env') + 1]
  if (env === null && next && !KEYS.includes(next)) place.refuse(`'env' is empty; indent ${quote(next)} under it`)
  if (!isMap(env)) return NO_ENV
  const stray = KEYS.find((key) => key !== 'env' && Object.hasOwn(env, key) && !noteText(keys).includes(`env[${key}]`))
  if (stray) place.at(stray).refuse(swallowed(stray, 'env'))
  return readEnv(env, job.values, place)
}

/** Checks a step and fills in its placeholders. */
export function readStep(data: unknown, job: Env, place: Place): JobStep {
  const keys = isMap(data) ? data : {}
  const own = readOwnEnv(keys, job, place.at('env'))
  const variables = own === NO_ENV ? job.values : new Map([...job.values, ...own.values])
  const cwd = readCwd(keys.cwd, variables, place.at('cwd'))
  const condition = readIf(keys.if, variables, place.at('if'))

  const written = readCmd(keys, place)
  const args = readArgs(keys.args, place.at('args'))
  if (args.length > 0 && written.length > 1)
    place.at('args').refuse("'cmd' holds several commands, so write the arguments there, or give each its own step")
  const path = own.exported.get('PATH') ?? job.exported.get('PATH') ?? process.env.PATH ?? ''
  const around: Surroundings = { cwd: cwd ?? '.', path }
  if (written.length > 0)
    reviewJoinedLines(place.at('cmd'), (word) => expandHome(fillIn(word, variables, { refuse() {} })), around)
  const commands = written.map((command, at) => {
    const isLast = at === written.length - 1
    const tokens = isLast ? [...command, ...args] : command
    const words = tokens.map((token) => argumentOf(token, variables))
    if (!words[0]) place.at('cmd').refuse("'cmd' names no program")
    reviewCommand(tokens, words, around, isLast)
    return words
  })

  const isNote = (key: string): boolean =>
    key === 'if' ? condition === undefined : key === 'env' ? own === NO_ENV : !KEYS.includes(key)
  const notes = Object.entries(keys).filter(([key]) => isNote(key))
  for (const [key, note] of notes) reviewNote(key, note, place.at(key))
  return {
    commands,
    cwd,
    env: own.exported,
    isSkipped: condition === false,
    notes: notes.map(([key, note]) => [key, noteText(note)]),
  }
}
