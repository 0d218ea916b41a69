// Reads one step of a job.
import { quote } from '../../../combinators/errors/text.js'
import { isMap, isScalar } from '../../../combinators/values/data.js'
import { splitLine } from '../../core/split-line.js'
import { expandHome } from '../../system/home.js'
import { splitCommands } from './commands.js'
import { reviewJoinedLines, unfold } from './folded-lines.js'
import { hint, type Place } from './place.js'
import { fillIn, readVariables, type Variables } from './variables.js'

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

const isText = (data: unknown): boolean => data !== undefined && data !== null && isScalar(data)

/** What other tools call a step's keys. */
const LOOKALIKES: Readonly<Record<string, RegExp>> = {
  cwd: /^(?:cwd|cdw|cd|chdir|dir|directory|work(?:ing)?[-_]?dir(?:ectory)?)$/i,
  env: /^(?:envs?|evn|environment)$/i,
  args: /^(?:arg[sv]?|arguments)$/i,
  if: /^(?:if|when|condition|skip|enabled|disabled)$/i,
}

/** What a key must hold to count. With anything else it is a note, as every key but `cmd` may be. */
const FORMS: Readonly<Record<string, string>> = {
  cwd: 'one folder',
  env: 'a map',
  args: 'a list or a line of text',
  if: 'true or false',
}

function noteText(note: unknown): string {
  if (note === null || isScalar(note)) return String(note ?? '')
  const inner = Array.isArray(note)
    ? note.map(noteText)
    : Object.entries(Object(note)).map(([key, item]) => `${key}: ${noteText(item)}`)
  return inner.join(', ')
}

function readNote(key: string, note: unknown, place: Place): [string, string] {
  const meant = Object.keys(LOOKALIKES).find((name) => LOOKALIKES[name]?.test(key))
  if (meant === key)
    place.warn(`${quote(key)} is not ${FORMS[key]}, so it is only a note, and the step runs without it`)
  else if (meant) place.warn(`${quote(key)} is only a note, and changes nothing; did you mean ${quote(meant)}?`)
  return [key, noteText(note)]
}

function readCommands(data: unknown, variables: Variables, place: Place): string[][] {
  reviewJoinedLines(place)
  const { commands, faults, warnings } = splitCommands(unfold(String(data), place.source()))
  for (const [offset, reason] of faults) place.refuse(reason, offset)
  for (const [offset, reason] of warnings) place.warn(reason, offset)
  // After splitting, so that a value is never split.
  const filled = commands.map((command) => command.map((word) => fillIn(word, variables, place)))
  if (faults.length === 0 && (filled.length === 0 || filled.some(([program]) => !program)))
    place.refuse("'cmd' names no program")
  return filled
}

function readArgs(data: unknown, variables: Variables, place: Place): string[] | undefined {
  if (Array.isArray(data)) {
    return data.map((item, at) => {
      if (!isText(item)) place.at(String(at)).refuse("an item of 'args' must be one value; put it in quotes")
      return fillIn(String(item), variables, place.at(String(at)))
    })
  }
  if (!isText(data)) return undefined
  const words = splitLine(String(data))
  if (words._tag === 'Left') place.refuse(words.left.message)
  return words._tag === 'Left' ? [] : words.right.map((word) => fillIn(word, variables, place))
}

function readCondition(data: unknown, variables: Variables): boolean | undefined {
  const text = isText(data) ? fillIn(String(data), variables, { refuse() {} }) : '?'
  if (/^(?:true|yes|on|1)$/i.test(text)) return true
  return /^(?:false|no|off|0|)$/i.test(text) ? false : undefined
}

/** Checks a step and fills in its placeholders. */
export function readStep(data: unknown, jobVariables: Variables, place: Place): JobStep {
  const keys = isMap(data) ? data : {}
  const own = isMap(keys.env) ? readVariables(keys.env, place.at('env')) : undefined
  const env = new Map([...(own ?? [])].map(([key, text]) => [key, fillIn(text, jobVariables, place.at('env').at(key))]))
  const variables = own ? new Map([...jobVariables, ...env]) : jobVariables

  const commands = isText(keys.cmd) ? readCommands(keys.cmd, variables, place.at('cmd')) : []
  if (keys.cmd === undefined) {
    const isMisspelt = Object.keys(keys).some((key) => key !== 'cwd' && hint(key, ['cmd']))
    place.refuse(`the step has no 'cmd'${isMisspelt ? '; one of its keys looks misspelt' : ''}`)
  } else if (!isText(keys.cmd)) place.at('cmd').refuse("'cmd' must be a line of text")

  const args = readArgs(keys.args, variables, place.at('args'))
  if (args?.length && commands.length > 1)
    place.at('args').refuse("'cmd' holds several commands, so write the arguments there, or give each its own step")

  const cwd = isText(keys.cwd) ? expandHome(fillIn(String(keys.cwd), variables, place.at('cwd'))) : undefined
  if (cwd === '') place.at('cwd').refuse("'cwd' is empty; write '.' for the current folder")

  const condition = readCondition(keys.if, variables)
  const honoured = new Map<string, unknown>(Object.entries({ cmd: commands, env: own, args, cwd, if: condition }))
  return {
    commands: commands.map((command) => [...command, ...(args ?? [])]),
    cwd,
    env,
    isSkipped: condition === false,
    notes: Object.entries(keys)
      .filter(([key]) => honoured.get(key) === undefined)
      .map(([key, note]) => readNote(key, note, place.at(key))),
  }
}
