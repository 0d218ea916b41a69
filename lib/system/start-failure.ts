// Says why a program could not start. The system answers "no such file" for several other causes too.
import { type Stats, statSync } from 'node:fs'
import { resolve } from 'node:path'
import type { ParseError } from '../../combinators/errors/errors.js'
import { messagesOf, type SomeMessages } from '../../combinators/errors/messages/catalogue.js'
import { type ProcessMessages, processMessages } from '../../combinators/errors/messages/processes.js'
import { endSentence, messageOf, printable } from '../../combinators/errors/text.js'
import { CliError } from './cli-error.js'
import { headOf, orElse } from './file-head.js'
import type { Env } from './io.js'
import { checkExecutable, foldersIn } from './search-path.js'

/** A program, and where it was to start. */
export interface Launch {
  readonly file: string
  readonly cwd: string | undefined
  readonly env: Env | undefined
  readonly messages: SomeMessages | undefined
}

/** The texts for a launch's errors. */
export const textsOf = ({ messages }: Launch): ProcessMessages => messagesOf(processMessages, messages?.processes)

/** Quotes a path for a message. Its end matters most, so it is not cut as short as other text. */
export const quotePath = (path: string): string => `'${printable(path, 300)}'`

const statOf = (path: string): Stats | undefined => orElse(undefined, () => statSync(path))

/** The file that a name stands for. */
function locate({ file, cwd = '', env = process.env }: Launch): string | undefined {
  const folders = file.includes('/') ? [''] : env.PATH === undefined ? [] : foldersIn(env.PATH)
  return folders.map((folder) => resolve(cwd, folder, file)).find((path) => statOf(path)?.isFile())
}

function folderFault(launch: Launch): string | undefined {
  const { file, cwd } = launch
  if (!cwd) return undefined
  const messages = textsOf(launch)
  const names = [quotePath(file), quotePath(String(cwd))] as const
  try {
    if (!statSync(cwd).isDirectory()) return messages.notAFolder(...names)
    checkExecutable(cwd)
    return undefined
  } catch (thrown) {
    return Object(thrown).code === 'EACCES' ? messages.closedFolder(...names) : messages.missingFolder(...names)
  }
}

function whatIsMissing(launch: Launch): string {
  const messages = textsOf(launch)
  const program = quotePath(launch.file)
  const path = locate(launch)
  if (!path) return messages.notFound(program)
  const interpreter = /^#![ \t]*([^ \t\n]+)/.exec(headOf(path))?.[1]
  if (!interpreter) return messages.missingLoader(program)
  if (interpreter.includes('\r')) return messages.carriageReturn(program)
  return messages.missingInterpreter(program, quotePath(interpreter))
}

function explain(launch: Launch, cause: unknown): string {
  const { file, cwd = '' } = launch
  const messages = textsOf(launch)
  const { code } = Object(cause)
  if (code === 'ENOENT') return whatIsMissing(launch)
  if (code !== 'EACCES') return messages.cannotRun(quotePath(file), endSentence(messageOf(cause)))
  const isFolder = file.includes('/') && statOf(resolve(cwd, file))?.isDirectory()
  return isFolder ? messages.isFolder(quotePath(file)) : messages.notPermitted(quotePath(file))
}

/** The error for a program that could not be started, with the exit code that a shell would give. */
export function startFailure(launch: Launch, cause: unknown): CliError {
  const exitCode = Object(cause).code === 'ENOENT' ? 127 : 126
  return new CliError(folderFault(launch) ?? explain(launch, cause), { exitCode, cause })
}

/** The error for a value that no line gives. */
export const argumentFailure = (launch: Launch, cause: ParseError): CliError =>
  new CliError(textsOf(launch).cannotRun(quotePath(launch.file), cause.message), { cause })

/**
 * The error for a script that failed before its first line: with CRLF, `#!/usr/bin/env node` and `#!/bin/sh -e` do
 * start, and then stumble over the carriage return.
 */
export function lineEndingFailure(launch: Launch, status: number): CliError | undefined {
  const path = process.platform === 'win32' ? undefined : locate(launch)
  const head = path ? headOf(path) : ''
  const stumbled = status === 127 ? /^#![ \t]*\S*\/env[ \t]+[^-\s]\S*[ \t]*\r/ : /^#![ \t]*\S*sh[ \t]+-\w+\r/
  if (!stumbled.test(head)) return undefined
  return new CliError(textsOf(launch).carriageReturn(quotePath(launch.file)), { exitCode: status })
}
