// Tells the editor about the line being typed: its colours, its hint and its completions.
import { loadingIn } from '../../combinators/grammar/resolution.js'
import { splitAtCursor } from '../completion/quoting.js'
import { scanWords, type Word } from '../core/split-line.js'
import { styleOf } from '../system/io.js'
import { type Circumstances, CODES, spansOfCommand } from './colours.js'
import { type Cursor, offersAt } from './completing.js'
import type { Guide, Span } from './editor/editor.js'
import { hintFor } from './hint.js'
import type { Input } from './input.js'
import { isUnderscore } from './last-result.js'
import type { Mode } from './mode.js'
import { shellTextIn } from './shell.js'
import { namesFile, segmentsOf, textsIn } from './statement.js'

/** The prompt that is showing. */
interface Prompting {
  readonly mode: Mode
  readonly input: Input
}

const spanOf = ({ start, end }: Word, codes: string): Span => ({ start, end, codes })

/** The answer, or the fallback while a lazy grammar loads. A grammar that cannot work is reported on Enter. */
function attempt<T>({ input }: Prompting, fallback: T, answer: () => T): T {
  try {
    return answer()
  } catch (thrown) {
    loadingIn(thrown)?.then(
      () => input.editor?.redraw(),
      () => {},
    )
    return fallback
  }
}

function hasColor({ mode: { basics }, input: { editor } }: Prompting): boolean {
  return !!editor && !editor.settings.isDumb && styleOf(editor.settings.output, basics.io.env, basics.io.color).color
}

/** The colour of a comment at the end of the text. */
function commentIn(text: string, words: readonly Word[]): Span[] {
  const start = text.indexOf('#', words.at(-1)?.end ?? 0)
  return start < 0 ? [] : [{ start, end: text.length, codes: CODES.comment }]
}

function spansOf(prompting: Prompting, text: string, cursor: number | undefined): Span[] {
  const { mode } = prompting
  const { rewriteLine, onUnknownCommand, lastResult } = mode.basics.settings
  const forShell = shellTextIn(text, mode)
  if (forShell !== undefined) return [{ start: 0, end: text.trimEnd().length - forShell.length, codes: CODES.command }]
  // A definition is no command yet, and may well be only the start of one.
  if (mode.definitionIn(text)) return [{ start: 0, end: text.indexOf('alias') + 'alias'.length, codes: CODES.command }]
  const { aliases } = mode
  const words = scanWords(text, mode.basics.dialect)
  const named = aliases.usesIn(words).map((word) => spanOf(word, CODES.command))
  if (aliases.isForShell(aliases.expand(text))) return named.slice(0, 1)
  const beginsAlias = (word: Word | undefined): boolean =>
    !!word && word.end === cursor && [...aliases.bodies.keys()].some((name) => name.startsWith(word.text))
  const spans = segmentsOf(aliases.writeOut(words)).flatMap((segment) => {
    const { operator } = segment
    const known: Circumstances = {
      cursor,
      mayBeSaved: (at) => !!rewriteLine || (at === 0 && (!!onUnknownCommand || beginsAlias(segment.words[0]))),
      isResult: (word) => !!lastResult && isUnderscore(word),
    }
    const own = namesFile(segment)
      ? segment.words.map((word, at) => spanOf(word, at === 0 ? CODES.value : CODES.wrong))
      : attempt(prompting, [], () => spansOfCommand(mode.grammar, mode.respell(segment.words), known))
    return [...(operator ? [spanOf(operator, CODES.operator)] : []), ...own]
  })
  const shown = [...named, ...spans].filter(({ start, end }) => start < end)
  return [...shown.sort((one, other) => one.start - other.start), ...commentIn(text, words)]
}

/** The end of the text as a place in a command or a file's name; nothing in a comment or a continued line. */
function cursorAfter({ mode, input }: Prompting, text: string): Cursor | undefined {
  const { aliases } = mode
  const { before, current } = splitAtCursor(text, mode.basics.dialect)
  if (input.begun || (!current && commentIn(text, before).length > 0)) return undefined
  // The text of a definition is completed as the line that it will be.
  const { start = 0 } = mode.definitionIn(text) ?? {}
  if (current && current.start < start) return undefined
  const segment = segmentsOf(aliases.writeOut(before.filter((word) => word.start >= start))).at(-1)
  const isFileName =
    aliases.isForShell(before.length > 0 ? aliases.expand(text.slice(start)) : text) ||
    (!!segment && namesFile(segment))
  const words = isFileName ? [] : textsIn(mode.respell(segment?.words ?? []))
  return { text, current, isFileName, words, aliases: isFileName || words.length > 0 ? [] : [...aliases.bodies.keys()] }
}

/** The guide for whichever prompt is showing. */
export function guideFor(promptingNow: () => Prompting): Guide {
  return {
    spansOf(text, cursor) {
      const prompting = promptingNow()
      if (!hasColor(prompting)) return []
      const { begun } = prompting.input
      const spans = spansOf(prompting, begun + text, cursor === undefined ? cursor : begun.length + cursor)
      const shifted = (offset: number): number => Math.max(0, offset - begun.length)
      return spans.map(({ start, end, codes }) => ({ start: shifted(start), end: shifted(end), codes }))
    },
    hintAfter(text) {
      const prompting = promptingNow()
      // Undimmed, a hint could not be told from what was typed.
      const cursor =
        hasColor(prompting) && prompting.mode.basics.settings.hints !== false && cursorAfter(prompting, text)
      if (!cursor || cursor.isFileName || cursor.current?.open || !(cursor.current || cursor.words[0])) return ''
      return attempt(prompting, '', () =>
        hintFor(prompting.mode.grammar, cursor.words, cursor.current?.text ?? '', cursor.aliases),
      )
    },
    async offersAfter(text) {
      const prompting = promptingNow()
      const cursor = cursorAfter(prompting, text)
      const none = { start: 0, offers: [] }
      return cursor ? offersAt(prompting.mode.grammar, cursor, prompting.mode.basics.dialect).catch(() => none) : none
    },
  }
}
