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
interface Place {
  readonly mode: Mode
  readonly input: Input
}

const spanOf = ({ start, end }: Word, codes: string): Span => ({ start, end, codes })

/** The answer, or the fallback while a lazy grammar loads. A grammar that cannot work is reported on Enter. */
function attempt<T>({ input }: Place, fallback: T, answer: () => T): T {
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

function hasColor({ mode: { basics }, input: { editor } }: Place): boolean {
  return !!editor && !editor.settings.isDumb && styleOf(editor.settings.output, basics.io.env, basics.io.color).color
}

/** The colour of a comment at the end of the text. */
function commentIn(text: string, words: readonly Word[]): Span[] {
  const start = text.indexOf('#', words.at(-1)?.end ?? 0)
  return start < 0 ? [] : [{ start, end: text.length, codes: CODES.comment }]
}

function spansOf(place: Place, text: string, cursor: number | undefined): Span[] {
  const { mode, input } = place
  const { rewriteLine, onUnknownCommand, lastResult } = mode.basics.settings
  const forShell = shellTextIn(text, mode)
  if (forShell !== undefined) return [{ start: 0, end: text.trimEnd().length - forShell.length, codes: CODES.command }]
  const words = scanWords(text, input.dialect)
  const spans = segmentsOf(words).flatMap((segment) => {
    const { operator } = segment
    const known: Circumstances = {
      cursor,
      mayBeSaved: (at) => !!(rewriteLine || (onUnknownCommand && at === 0)),
      isResult: (word) => !!lastResult && isUnderscore(word),
    }
    const own = namesFile(segment)
      ? segment.words.map((word, at) => spanOf(word, at === 0 ? CODES.value : CODES.wrong))
      : attempt(place, [], () => spansOfCommand(mode.grammar, mode.respell(segment.words), known))
    return [...(operator ? [spanOf(operator, CODES.operator)] : []), ...own]
  })
  return [...spans.sort((one, other) => one.start - other.start), ...commentIn(text, words)]
}

/** The end of the text as a place in a command or a file's name; nothing in a comment or a continued line. */
function cursorAfter({ mode, input }: Place, text: string): Cursor | undefined {
  const { before, current } = splitAtCursor(text, input.dialect)
  if (input.begun || (!current && commentIn(text, before).length > 0)) return undefined
  const segment = segmentsOf(before).at(-1)
  const isFileName = shellTextIn(text, mode) !== undefined || (!!segment && namesFile(segment))
  return { text, current, isFileName, words: isFileName ? [] : textsIn(mode.respell(segment?.words ?? [])) }
}

/** The guide for whichever prompt is showing. */
export function guideFor(placeNow: () => Place): Guide {
  return {
    spansOf(text, cursor) {
      const place = placeNow()
      if (!hasColor(place)) return []
      const { begun } = place.input
      const spans = spansOf(place, begun + text, cursor === undefined ? cursor : begun.length + cursor)
      const shifted = (offset: number): number => Math.max(0, offset - begun.length)
      return spans.map(({ start, end, codes }) => ({ start: shifted(start), end: shifted(end), codes }))
    },
    hintAfter(text) {
      const place = placeNow()
      // Undimmed, a hint could not be told from what was typed.
      const cursor = hasColor(place) && place.mode.basics.settings.hints !== false && cursorAfter(place, text)
      if (!cursor || cursor.isFileName || cursor.current?.open || !(cursor.current || cursor.words[0])) return ''
      return attempt(place, '', () => hintFor(place.mode.grammar, cursor.words, cursor.current?.text ?? ''))
    },
    async offersAfter(text) {
      const place = placeNow()
      const cursor = cursorAfter(place, text)
      const none = { start: 0, offers: [] }
      return cursor ? offersAt(place.mode.grammar, cursor, place.input.dialect).catch(() => none) : none
    },
  }
}
