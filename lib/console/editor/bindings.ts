// What each editing key does. They are Emacs's, as in bash and Node's readline.
import { scanWords } from '../../core/split-line.js'
import type { Draft } from './draft.js'
import type { Key } from './keyboard.js'
import type { Recall } from './recall.js'

/** What a key acts on. */
export interface Editing {
  readonly draft: Draft
  readonly recall: Recall
  /** What has been cut, newest first. */
  readonly cuts: string[]
  /** What the previous key inserted from a list, so that the next can swap it for an older one. */
  readonly picked: Picked | undefined
}

/** An insertion from a list. */
export interface Picked {
  readonly list: 'cuts' | 'arguments'
  readonly index: number
  readonly start: number
}

type Action = (editing: Editing) => Picked | undefined

const MOST_CUTS = 32

/** A key's name in the table: `C-a` with Ctrl, `M-a` with Alt. */
export function nameOf({ name, sequence, ctrl, meta }: Key): string {
  if (sequence === '\u001f') return 'C-_'
  if (sequence === '\u001e') return 'C-^'
  return `${ctrl ? 'C-' : ''}${meta ? 'M-' : ''}${name ?? sequence.slice(-1)}`
}

/** Whether the key stands for its own text. */
export const isText = ({ sequence }: Key): boolean => /^[ -~\xa0-\uffff]+$/.test(sequence)

const moveTo =
  (place: (draft: Draft) => number): Action =>
  ({ draft }) => {
    draft.cursor = place(draft)
    return undefined
  }

const cutTo =
  (place: (draft: Draft) => number): Action =>
  ({ draft, cuts }) => {
    const cut = draft.replaceTo(place(draft))
    if (cut) cuts.splice(0, cuts.length, cut, ...cuts.slice(0, MOST_CUTS - 1))
    return undefined
  }

function pick(draft: Draft, list: Picked['list'], texts: readonly string[], earlier: Picked | undefined): Picked {
  const { start = draft.cursor, index = -1 } = earlier?.list === list ? earlier : {}
  const next = (index + 1) % Math.max(1, texts.length)
  draft.replaceTo(start, texts[next])
  return { list, index: next, start }
}

/** An entry's last word, with its quotes. */
function lastArgumentOf(entry: string): string[] {
  const word = scanWords(entry, 'posix').at(-1)
  return word ? [entry.slice(word.start, word.end)] : []
}

const BINDINGS: readonly (readonly [keys: string, action: Action])[] = [
  ['left C-b', moveTo((draft) => draft.characterBefore)],
  ['right C-f', moveTo((draft) => draft.characterAfter)],
  ['C-left M-left M-b', moveTo((draft) => draft.wordBefore)],
  ['C-right M-right M-f', moveTo((draft) => draft.wordAfter)],
  ['home C-a', moveTo(() => 0)],
  ['end C-e', moveTo((draft) => draft.text.length)],
  ['backspace C-h', ({ draft }) => void draft.replaceTo(draft.characterBefore)],
  ['delete C-d', ({ draft }) => void draft.replaceTo(draft.characterAfter)],
  ['C-w', cutTo((draft) => draft.argumentBefore())],
  ['M-backspace C-backspace', cutTo((draft) => draft.wordBefore)],
  ['M-d M-delete C-delete', cutTo((draft) => draft.wordAfter)],
  ['C-u', cutTo(() => 0)],
  ['C-k', cutTo((draft) => draft.text.length)],
  ['C-y', ({ draft, cuts }) => pick(draft, 'cuts', cuts, undefined)],
  ['M-y', ({ draft, cuts, picked }) => (picked?.list === 'cuts' ? pick(draft, 'cuts', cuts, picked) : undefined)],
  ['M-. M-_', ({ draft, recall, picked }) => pick(draft, 'arguments', recall.entries.flatMap(lastArgumentOf), picked)],
  ["M-' M-q", ({ draft }) => void draft.quoteWord()],
  ['C-_', ({ draft }) => void draft.move('undo')],
  ['C-^', ({ draft }) => void draft.move('redo')],
  ['up C-p', ({ draft, recall }) => void recall.step(draft, 1)],
  ['down C-n', ({ draft, recall }) => void recall.step(draft, -1)],
]

const ACTIONS = new Map(BINDINGS.flatMap(([keys, action]) => keys.split(' ').map((key) => [key, action] as const)))

/** Makes the key's edit, if it has one. */
export function edit(key: Key, editing: Editing): Picked | undefined {
  if (isText(key) || key.sequence === '\t') return void editing.draft.insert(key.sequence)
  return ACTIONS.get(nameOf(key))?.(editing)
}
