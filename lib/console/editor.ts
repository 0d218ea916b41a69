// Lines typed at a terminal, with editing, completion and history.
import { createInterface } from 'node:readline'
import type { Candidate } from '../../combinators/grammar/types.js'
import { escapeWithin, isUnfinished, splitAtCursor, worthShowing } from '../completion/quoting.js'
import { causeOf, placeIn } from '../system/text-file.js'
import { loadHistory, storeEntry } from './history.js'
import { CLEARED, type Lines } from './lines.js'

/** What the editor needs from its console. */
export interface EditorSettings {
  readonly input: NodeJS.ReadableStream
  readonly output: NodeJS.WritableStream
  readonly history: { readonly file?: string; readonly size?: number }
  readonly dialect: 'posix' | 'pipes'
  /** Candidates for a word after these words; `isFileName` after a `>`. */
  complete(words: string[], partial: string, isFileName: boolean): Promise<Candidate[]>
  interrupt(): void
  warn(message: string): void
}

/** Each candidate written as a continuation of the text typed, which is the form that readline inserts from. */
async function completions(line: string, settings: EditorSettings): Promise<[string[], string]> {
  const { before, current } = splitAtCursor(line, settings.dialect)
  const operator = before.findLastIndex(({ isOperator }) => isOperator)
  const words = before.slice(operator + 1).map(({ text }) => text)
  const { text: partial = '', start = line.length, open } = current ?? {}
  const typed = line.slice(start)
  const candidates = worthShowing(await settings.complete(words, partial, before[operator]?.text === '>'), partial)
  const written = candidates.map((candidate) => {
    const escaped = escapeWithin(candidate.value.slice(partial.length), open)
    const rest = open === '\\' ? escaped.replace(/^\\/, '') : escaped
    const isDone = candidates.length === 1 && !isUnfinished(candidate)
    return typed + rest + (isDone ? `${open === '\\' ? '' : (open ?? '')} ` : '')
  })
  return [written, typed]
}

/** Opens the terminal for editing. */
export function editorLines(settings: EditorSettings): Lines {
  const { input, output } = settings
  let { file, size = 1000 } = settings.history
  function giveUpOnFile(thrown: unknown): void {
    settings.warn(`History is not kept in ${placeIn(file ?? '')}: ${causeOf(thrown)}.`)
    file = undefined
  }
  // Newest first, as readline holds them. It adds each line itself, before we know if it has a secret, so it is
  // corrected.
  let entries: string[] = []
  try {
    if (file) entries = loadHistory(file, size).reverse()
  } catch (thrown) {
    giveUpOnFile(thrown)
  }
  let recallable = [...entries]
  const readline = createInterface({
    input,
    output,
    terminal: true,
    history: recallable,
    historySize: Math.max(0, size),
    completer: (line: string, done: (error: null, result: [string[], string]) => void) =>
      void completions(line, settings).then(
        (result) => done(null, result),
        () => done(null, [[], line]),
      ),
  })
  const correct = (): unknown => recallable.splice(0, recallable.length, ...entries)
  const typedAhead: string[] = []
  let waiting: ((line: string | typeof CLEARED | undefined) => void) | undefined
  let closed = false
  function deliver(line: string | typeof CLEARED | undefined): void {
    const resolve = waiting
    waiting = undefined
    // While a command runs, what is typed ahead has no prompt before it.
    readline.setPrompt('')
    if (resolve) resolve(line)
    else if (typeof line === 'string') typedAhead.push(line)
  }

  readline.on('history', (list: string[]) => {
    recallable = list
    correct()
  })
  readline.on('line', deliver)
  readline.on('close', () => {
    closed = true
    if (waiting) output.write('\n')
    deliver(undefined)
  })
  readline.on('SIGINT', () => {
    typedAhead.length = 0
    readline.write(null, { ctrl: true, name: 'e' })
    output.write('^C\n')
    // Readline has no call that drops the line without redrawing it.
    Object.assign(readline, { line: '', cursor: 0, prevRows: 0, historyIndex: -1 })
    settings.interrupt()
    deliver(CLEARED)
  })
  // After Ctrl-Z and `fg`, readline waits to be asked.
  readline.on('SIGCONT', () => (waiting ? readline.prompt(true) : readline.resume()))

  return {
    async read(prompt) {
      const text = typedAhead.length === 0 && !closed ? await prompt() : ''
      if (typedAhead.length > 0 || closed) return typedAhead.shift()
      readline.setPrompt(text)
      readline.prompt(true)
      return new Promise((resolve) => {
        waiting = resolve
      })
    },
    async remember(entry) {
      if (entry === entries[0]) return
      entries = [entry, ...entries].slice(0, Math.max(0, size))
      correct()
      if (file) await storeEntry(file, size, entry).catch(giveUpOnFile)
    },
    close: () => readline.close(),
  }
}
