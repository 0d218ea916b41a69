// What each editing key does. They are Emacs's, as in bash and Node's readline.
import { type Dialect, scanWords } from '../../core/split-line.js'
import type { Draft } from './draft.js'
import type { Key } from './keys.js'
import type { Recall } from './recall.js'

/** What a key acts on. */
export interface Editing {
  readonly draft: Draft
  readonly recall: Recall
  /** What has been cut, newest first. */
  readonly cuts: string[]
  readonly dialect: Dialect
  readonly previous: Trace | undefined
}

/** What a key leaves for the next to build on: that it cut text, or which entry of a list it inserted, and where. */
export type Trace =
  { readonly did: 'cut' } | { readonly did: 'yank' | 'lastArgument'; readonly index: number; readonly start: number }

type Action = (editing: Editing) => Trace | undefined

const MOST_CUTS = 32

const moveTo =
  (place: (draft: Draft) => number): Action =>
  ({ draft }) => {
    draft.cursor = place(draft)
    return undefined
  }

/** Cuts that follow one another make one piece, in the order in which it stood. */
const cutTo =
  (place: (draft: Draft) => number): Action =>
  ({ draft, cuts, previous }) => {
    const offset = place(draft)
    if (offset === draft.cursor) return previous
    const earlier = previous?.did === 'cut' ? cuts.shift() : ''
    const pieces = offset < draft.cursor ? [draft.replaceTo(offset), earlier] : [earlier, draft.replaceTo(offset)]
    cuts.unshift(pieces.join(''))
    cuts.splice(MOST_CUTS)
    return { did: 'cut' }
  }

/** Inserts the first of the texts, or swaps what the previous key inserted for the next one. */
function pick(draft: Draft, did: 'yank' | 'lastArgument', texts: readonly string[], previous?: Trace): Trace {
  const { start = draft.cursor, index = -1 } = previous?.did === did ? previous : {}
  const next = (index + 1) % Math.max(1, texts.length)
  draft.replaceTo(start, texts[next])
  return { did, index: next, start }
}

/** The last word of each entry of the history, with its quotes. */
const lastArgumentsIn = ({ recall, dialect }: Editing): string[] =>
  recall.entries.flatMap((entry) => {
    const word = scanWords(entry, dialect).at(-1)
    return word ? entry.slice(word.start, word.end) : []
  })

const BINDINGS: readonly (readonly [keys: string, action: Action])[] = [
  ['left C-b', moveTo((draft) => draft.characterBefore)],
  ['right C-f', moveTo((draft) => draft.characterAfter)],
  ['C-left M-left M-b', moveTo((draft) => draft.wordBefore)],
  ['C-right M-right M-f', moveTo((draft) => draft.wordAfter)],
  ['home C-a', moveTo(() => 0)],
  ['end C-e', moveTo((draft) => draft.text.length)],
  ['backspace', ({ draft }) => void draft.replaceTo(draft.characterBefore)],
  ['delete C-d', ({ draft }) => void draft.replaceTo(draft.characterAfter)],
  ['C-w', cutTo((draft) => draft.argumentBefore())],
  ['M-backspace', cutTo((draft) => draft.wordBefore)],
  ['M-d M-delete C-delete', cutTo((draft) => draft.wordAfter)],
  ['C-u', cutTo(() => 0)],
  ['C-k', cutTo((draft) => draft.text.length)],
  ['C-y', ({ draft, cuts }) => pick(draft, 'yank', cuts)],
  ['M-y', ({ draft, cuts, previous }) => (previous?.did === 'yank' ? pick(draft, 'yank', cuts, previous) : undefined)],
  ['M-. M-_', (editing) => pick(editing.draft, 'lastArgument', lastArgumentsIn(editing), editing.previous)],
  ["M-' M-q", ({ draft, dialect }) => void draft.quoteWord(dialect)],
  ['C-_', ({ draft }) => void draft.move('undo')],
  ['C-^', ({ draft }) => void draft.move('redo')],
  ['up C-p', ({ draft, recall }) => void recall.step(draft, 1)],
  ['down C-n', ({ draft, recall }) => void recall.step(draft, -1)],
]

const ACTIONS = new Map(BINDINGS.flatMap(([keys, action]) => keys.split(' ').map((key) => [key, action] as const)))

/** Makes the key's edit, if it has one. */
export function edit(key: Key, editing: Editing): Trace | undefined {
  if (key.name === 'text' || key.name === 'tab') return void editing.draft.insert(key.sequence)
  return ACTIONS.get(key.name)?.(editing)
}
