// A job runs no shell. This finds the places where its author seems to count on one.
import { sourceMessages } from '../../../combinators/errors/messages/sources.js'
import { quote } from '../../../combinators/errors/text.js'
import { oddSpaceIn } from '../../core/odd-spaces.js'
import { isDestructive, isShellCall, isTextual, kindOfWord, type Surroundings } from './programs.js'
import { isWindows, type Token } from './tokens.js'

const USE_A_SHELL = "write the command as sh -c '…'"
const FOLDER_CHANGES = new Set(['cd', 'chdir', 'pushd', 'popd'])
const SHELL_WORDS = new Set(
  '. : ! { } [[ alias case do done elif else esac eval exec exit export fi for function if set shopt source then trap ulimit umask unset until while'.split(
    ' ',
  ),
)

/** What ends a command in a shell, or joins two of its streams. */
const SEPARATOR = /&&|\|\||\|&|\d?[<>]&[\d-]*|&>*|;/
const LONE_OPERATOR = /^(?:&&?|\|[|&]?|\d?>>?|<<?|&>|\d?>&\d)$/

const needsShell = (syntax: string): string =>
  `${quote(syntax)} needs a shell; ${USE_A_SHELL}, or put it in quotes if it is text`

/** Why a word cannot start a command. */
function faultOfProgram({ text, bare }: Token): string | undefined {
  if (FOLDER_CHANGES.has(text)) return `${quote(text)} needs a shell; give the step a 'cwd', or ${USE_A_SHELL}`
  if (/^[A-Za-z_]\w*\+?=/.test(bare) || text === 'export')
    return `${quote(text.replace(/(?<==).*/s, '…'))} needs a shell; give the step an 'env', or ${USE_A_SHELL}`
  if (SHELL_WORDS.has(text) || bare[0] === '(') return `${quote(text)} needs a shell; ${USE_A_SHELL}`
  if (bare[0] !== '-') return undefined
  return `${quote(text)} is no program, and each line is a command; to continue a line, end it with a backslash`
}

/** The word less the `&`s of a query, as in `https://host/?a=1&b=2`, which can only be meant as text. */
const withoutQueryMarks = (bare: string): string =>
  bare.includes('://') ? bare.replace(/\?.*/s, (query) => query.replace(/&(?=\w)/g, '')) : bare

/** What a shell would not pass to any program. */
function separatorIn({ bare, isWhole }: Token, isLastWord: boolean, isLastCommand: boolean): string | undefined {
  if (isWhole) return LONE_OPERATOR.test(bare) ? SEPARATOR.exec(bare)?.[0] : undefined
  // `find -exec` needs a last `;`.
  const separator = SEPARATOR.exec(withoutQueryMarks(isLastWord ? bare.replace(/;$/, '') : bare))?.[0]
  // The lines of a here-document would be run.
  return separator ?? (!isLastCommand && bare.includes('<<') ? '<<' : undefined)
}

/** A pipe or a redirection: alone, at one end of the word, or before a program. `<b>`, `>=2` and `->` are neither. */
function redirectionIn(bare: string, around: Surroundings): string | undefined {
  const piped = /\|([\w.-]+)$/.exec(bare)?.[1]
  if (/^\||\|$/.test(bare) || (piped && kindOfWord(piped, around) === 'program')) return '|'
  if (bare.includes('<') && bare.includes('>')) return undefined
  return /^(?:\d?>>?|<{1,3})(?![<>=])|(?<=[^=>-])>>?$/.exec(bare)?.[0]
}

/** A substitution that goes on in the next word would hand its own arguments to this program. */
function openSubstitutionIn(bare: string): string | undefined {
  if (bare.lastIndexOf('$(') > bare.lastIndexOf(')')) return '$('
  return bare.split('`').length % 2 === 0 ? '`' : undefined
}

/** Why a word may give the program other arguments than were meant. After `echo` and its like, that does no harm. */
function doubtIn({ text, bare, isWhole }: Token, command: readonly string[], around: Surroundings): string | undefined {
  if (isWhole) {
    // YAML itself wants quotes around `>` and `|`, so here they do not show that text is meant.
    const isOperator = LONE_OPERATOR.test(isDestructive(command) ? text : bare)
    return isOperator
      ? `${quote(text)} needs a shell; ${USE_A_SHELL}, or write ${quote(`./${text}`)} for a file`
      : undefined
  }
  const syntax = redirectionIn(bare, around) ?? /(?<=.);$/.exec(bare)?.[0] ?? openSubstitutionIn(bare)
  if (syntax) return needsShell(syntax)
  const note = oddSpaceIn(bare, sourceMessages)
  return note && `${quote(text)} is one word; type a plain space, or put the word in quotes. ${note}`
}

/** What a shell would replace or act on in the word. */
function marksIn({ bare, expandable, isWhole }: Token, callsShell: boolean): string[] {
  const marks = bare.replaceAll('${', '$').match(isWhole ? /\*/g : /[|<>$`*]/g) ?? []
  const braces = /(?<!\$)\{(?=[^{}]*(?:,|\.\.))[^{}]*\}/.test(bare) ? ['{…}'] : []
  // Double quotes would not keep a shell from a variable or a substitution.
  const inQuotes = callsShell ? [] : (expandable.match(/\$(?=[\w{(])|`/g) ?? [])
  const percents = isWindows && !callsShell && /%[A-Za-z_]\w+%/.test(expandable) ? ['%…%'] : []
  return [...marks, ...braces, ...inQuotes, ...percents]
}

/** Warns, once for each kind, of what a shell would replace and a job passes on as it is. */
export function reviewText(tokens: readonly Token[], callsShell = false): void {
  const seen = new Set<string>()
  for (const token of tokens) {
    for (const mark of marksIn(token, callsShell)) {
      const advice = `${USE_A_SHELL}, or put it in single quotes if it is text`
      if (!seen.has(mark))
        token.place.warn(`${quote(mark)} is passed on as text, since no shell runs; ${advice}`, token.start)
      seen.add(mark)
    }
  }
}

/** Refuses the first word of a command that cannot mean what it says. `words` are the tokens with their values filled in. */
export function reviewCommand(
  tokens: readonly Token[],
  words: readonly string[],
  around: Surroundings,
  isLastCommand: boolean,
): void {
  const shellAt = words.findIndex((word, at) => isShellCall(word, words[at + 1]))
  const passed: Token[] = []
  for (const [at, token] of tokens.entries()) {
    // An item of `args` after `sh -c` is that shell's to read.
    if (token.isWhole && shellAt >= 0 && at > shellAt) continue
    const separator = separatorIn(token, at === tokens.length - 1, isLastCommand)
    const doubt = doubtIn(token, words, around)
    const fault = (at === 0 && faultOfProgram(token)) || (separator && needsShell(separator))
    const refusal = fault || (!isTextual(words) && doubt)
    if (refusal) {
      token.place.refuse(refusal, token.start)
      return
    }
    if (doubt && marksIn(token, false).length === 0) token.place.warn(doubt, token.start)
    passed.push(token)
  }
  reviewText(passed, shellAt >= 0)
}
