// The language of a line: commands joined by `|` and `&&`, with files after `<`, `>`, `2>` and their like.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { type ParseError, plainError } from '../../combinators/errors/errors.js'
import type { ConsoleMessages } from '../../combinators/errors/messages/console.js'
import { quote } from '../../combinators/errors/text.js'
import type { Word } from '../core/split-line.js'

/** A run of words, and the operator before it. */
export interface Segment {
  readonly operator: Word | undefined
  readonly words: readonly Word[]
}

/** A file, and the operator that names it. */
export interface Redirection {
  readonly operator: Word
  readonly file: Word
}

/** Commands that each hand their result to the next. */
export interface Pipeline {
  readonly commands: (readonly Word[])[]
  input?: Redirection
  output?: Redirection
  errors?: Redirection
  /** Whether errors go where the output does, as after `2>&1`. */
  joinsErrors?: boolean
}

/** A line that splits into just these words, none of which is an operator or `_`. */
export const lineOf = (words: readonly string[]): string =>
  words.map((word) => `'${String(word).replaceAll("'", `'\\''`)}'`).join(' ')

/** The words without their places. */
export const textsIn = (words: readonly Word[]): string[] => words.map(({ text }) => text)

/** Whether the segment is a file's name rather than a command. */
export const namesFile = ({ operator }: Segment): boolean => !!operator && /[<>]/.test(operator.text)

/** The runs of words between operators. There is always one, and any may be empty. */
export function segmentsOf(words: readonly Word[]): Segment[] {
  const segments: { operator: Word | undefined; words: Word[] }[] = [{ operator: undefined, words: [] }]
  for (const word of words) {
    if (word.isOperator) segments.push({ operator: word, words: [] })
    else segments.at(-1)?.words.push(word)
  }
  return segments
}

/** Notes where the output, the errors or both go, or says why they cannot. */
function redirect(
  pipeline: Pipeline,
  operator: Word,
  words: readonly Word[],
  say: ConsoleMessages,
): string | undefined {
  const [file, surplus] = words
  const shown = quote(operator.text)
  const isForErrors = /^[2&]/.test(operator.text)
  if (isForErrors && (pipeline.errors || pipeline.joinsErrors)) return say.errorsRedirectedTwice
  if (operator.text === '2>&1') {
    if (file) return say.misplacedJoin
  } else if (file?.text[0] === '&' && file.start === operator.end && file.end - file.start === file.text.length) {
    return say.unknownRedirection(quote(operator.text + file.text))
  } else if (operator.text[0] === '2') {
    if (!file || surplus) return say.needsOneFile(shown)
    pipeline.errors = { operator, file }
  } else {
    if (!file || surplus || pipeline.output) return say.misplacedOutput(shown)
    pipeline.output = { operator, file }
  }
  pipeline.joinsErrors ||= operator.text.includes('&')
  return undefined
}

/** Adds a segment to its pipeline, or says why it does not fit there. */
function extend(pipeline: Pipeline, operator: Word, words: readonly Word[], say: ConsoleMessages): string | undefined {
  const [file, surplus] = words
  const shown = quote(operator.text)
  if (operator.text === '|') {
    if (pipeline.output) return say.misplacedOutput(quote(pipeline.output.operator.text))
    if (!file || pipeline.commands.length === 0) return say.needsCommands(shown)
    pipeline.commands.push(words)
  } else if (pipeline.commands.length === 0) return say.needsCommandBefore(shown)
  else if (operator.text === '<') {
    if (!file || surplus || pipeline.input || pipeline.commands.length > 1) return say.misplacedInput
    pipeline.input = { operator, file }
  } else return redirect(pipeline, operator, words, say)
  return undefined
}

/** The pipelines of a line, each of which runs if the one before it has succeeded. */
export function pipelinesOf(words: readonly Word[], say: ConsoleMessages): Either<ParseError, Pipeline[]> {
  const malformed = (message: string): Either<ParseError, never> => left(plainError('malformed-input', message))
  const open = words.at(-1)?.open
  if (open) return malformed({ "'": say.openSingleQuote, '"': say.openDoubleQuote, '\\': say.endsInBackslash }[open])
  const pipelines: Pipeline[] = []
  for (const { operator, words: run } of words.length > 0 ? segmentsOf(words) : []) {
    const last = pipelines.at(-1)
    if (operator && last && operator.text !== '&&') {
      const fault = extend(last, operator, run, say)
      if (fault) return malformed(fault)
    } else if (operator && (run.length === 0 || last?.commands.length === 0)) {
      return malformed(say.needsCommands(quote(operator.text)))
    } else pipelines.push({ commands: run.length > 0 ? [run] : [] })
  }
  return right(pipelines)
}
