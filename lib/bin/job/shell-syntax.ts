// A job runs no shell. This finds the places where its author seems to count on one.
import { quote } from '../../../combinators/errors/text.js'

/** A word of a command. */
export interface Token {
  /** Without its quotes. */
  readonly text: string
  readonly written: string
  /** As written, but with `"` in place of every character that is quoted or escaped. */
  readonly bare: string
  readonly start: number
}

/** Something to say about the text at an offset. */
export type Remark = readonly [offset: number, reason: string]

const USE_A_SHELL = "write the command as sh -c '…'"
const FOLDER_CHANGES = new Set(['cd', 'chdir', 'pushd', 'popd'])
const SHELL_WORDS = new Set(
  '. : ! { } [[ alias case do done elif else esac eval exec exit export fi for function if set shopt source then trap ulimit umask unset until while'.split(
    ' ',
  ),
)
const OPERATOR = /\|\||\|&|\d?[<>]&[\d-]*|&>*|;/

/** The word less the `&`s of a query, as in `https://host/?a=1&b=2`, which can only be meant as text. */
const withoutQueryMarks = (bare: string): string =>
  bare.includes('://') ? bare.replace(/\?.*/s, (query) => query.replace(/&(?=\w)/g, '')) : bare

function faultOfProgram({ text, bare }: Token): string | undefined {
  if (FOLDER_CHANGES.has(text)) return `${quote(text)} needs a shell; give the step a 'cwd', or ${USE_A_SHELL}`
  if (/^[A-Za-z_]\w*\+?=/.test(bare) || text === 'export')
    return `${quote(text.replace(/(?<==).*/s, '…'))} needs a shell; give the step an 'env', or ${USE_A_SHELL}`
  if (SHELL_WORDS.has(text) || bare[0] === '(') return `${quote(text)} needs a shell; ${USE_A_SHELL}`
  if (bare[0] === '-')
    return `${quote(text)} is no program, and each line is a command; to continue a line, end it with a backslash`
  return undefined
}

/** The first reason why a command cannot mean what it says. */
export function shellFaultIn(command: readonly Token[], isLast: boolean): Remark | undefined {
  for (const [at, token] of command.entries()) {
    const reason = at === 0 && faultOfProgram(token)
    if (reason) return [token.start, reason]
    // `find -exec` needs a last `;`.
    const bare = withoutQueryMarks(at === command.length - 1 ? token.bare.replace(/;$/, '') : token.bare)
    // The lines of a here-document would be run.
    const operator = OPERATOR.exec(bare)?.[0] ?? (!isLast && bare.includes('<<') ? '<<' : undefined)
    if (operator)
      return [token.start, `${quote(operator)} needs a shell; ${USE_A_SHELL}, or put it in quotes if it is text`]
  }
  return undefined
}

/** The characters that a shell would act on, and that a job passes on as they are. */
export function shellWarningsIn(command: readonly Token[]): Remark[] {
  const callsShell = command.some(({ text }, at) => /sh$/.test(text) && /^-\w*c$/.test(command[at + 1]?.text ?? ''))
  const found = new Map<string, number>()
  for (const { written, bare, start } of command) {
    // Double quotes would not keep a shell from a variable.
    const expandable = written.replace(/'[^']*'|\\.|("[^"\\]*(?:\\.[^"\\]*)*")/gs, '$1').replace(/\\./gs, '')
    const variable = !callsShell && /\$[\w{(]/.test(expandable) ? ['$'] : []
    for (const mark of [...(bare.match(/[|<>$`*]|^~(?=\/|$)|(?<=.);$/g) ?? []), ...variable]) {
      if (!found.has(mark)) found.set(mark, start)
    }
  }
  return [...found].map(([mark, start]) => [
    start,
    `${quote(mark)} is passed on as text, since no shell runs; ${USE_A_SHELL}, or put it in single quotes if it is text`,
  ])
}
