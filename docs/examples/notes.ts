// Notes by topic, with raw text, pipes, `_`, `set`, aliases, `!`, a question and a task that Ctrl-C pauses. Nothing is saved.
import { setTimeout } from 'node:timers/promises'
import { boolean, dispatch, object, oneOf, option, program, string } from 'argweave'
import { pattern, repl, type Session } from 'argweave/console'

let notes: { topic: string; text: string }[] = []

const texts = (): string[] => notes.map(({ text }) => text)

const linesOf = (input: unknown): string[] =>
  (Array.isArray(input) ? input : String(input ?? '').split('\n')).filter(Boolean)

async function clear(session: Session): Promise<void> {
  if (await session.ask(`Delete ${notes.length} notes?`, { type: boolean(), default: false })) notes = []
}

async function* review(): AsyncGenerator<string, string> {
  for (const text of texts()) yield await setTimeout(1000, text)
  return 'That was all.'
}

const app = program(
  'notes',
  object({
    topic: option('--topic', string()).default('home').describe('Where new notes go'),
    step: oneOf(
      pattern('note :text', { text: { description: 'The rest of the line, as it is' } }).describe('Add a note'),
      pattern('copy *texts', { texts: { complete: texts } }).describe('Add each word, or each line of the input'),
      pattern('find :text').describe('Show the notes that hold the text'),
      pattern('list').describe('Show every note'),
      pattern('tree').describe('Show the notes by topic'),
      pattern('count').describe('Count the lines of the input'),
      pattern('review').describe('Show one note a second'),
      pattern('clear').describe('Delete every note'),
    ),
  }),
)

await repl(
  app,
  ({ topic, step }, session) =>
    dispatch(step, {
      note: ({ text }) => void notes.push({ topic, text }),
      async copy(args) {
        for (const text of [...args.texts, ...linesOf(session.input)]) {
          await session.run(['note', `--topic=${topic}`, '--', text])
        }
      },
      find: ({ text }) => texts().filter((each) => each.includes(text)),
      list: texts,
      tree() {
        const topics = new Map<string, string[]>()
        for (const note of notes) topics.set(note.topic, [...(topics.get(note.topic) ?? []), note.text])
        return topics
      },
      count: () => linesOf(session.input).length,
      review,
      clear: () => clear(session),
    }),
  {
    pipes: true,
    lastResult: true,
    set: true,
    alias: true,
    shell: true,
    rewriteLine: (line) => (line.startsWith('note ') ? ['note', '--', line.slice(5)] : undefined),
  },
)
