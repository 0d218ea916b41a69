// Finds the secrets that splitting hides from the engine: behind a comment or an operator, or inside a quote.
import { declaredIn, type Line, loadCommands, rolesIn, scanAsync, secretsIn } from '../../combinators/engine/index.js'
import type { ParseError } from '../../combinators/errors/errors.js'
import { suggest } from '../../combinators/errors/suggest.js'
import { printable } from '../../combinators/errors/text.js'
import {
  type GrammarNode,
  helpNamesOf,
  type ItemNode,
  isLoaded,
  knownItemsOf,
  namesOf,
} from '../../combinators/grammar/tree.js'
import { scanWords, type Word } from '../core/split-line.js'
import { lacksSecret } from './missing-secret.js'
import type { Mode } from './mode.js'
import { shellTextIn } from './shell.js'
import { namesFile, type Segment, segmentsOf, textsIn } from './statement.js'
import type { Turn } from './turn.js'

/** What a line may give away. */
export interface Suspicion {
  /** Whether it holds a secret, or may hold one. */
  readonly holdsSecret: boolean
  /** Whether the word may be secret although the engine, which sees one command's words, would show it. */
  hides(word: Word): boolean
}

// Stands for whatever comes next. No real word holds a null character.
const PROBE = '\0'
// What could end one command and start another, were a quote or a comment not in the way.
const RUN = /[^\n#'"|<>&;!]+/g
const PIECE = /[^\s\u200b\u2060#'"\\|<>&;!=]+/g
const DASHES = /^[-\u2013\u2014\u2212]+/

const piecesOf = (text: string, offset: number, pattern: RegExp): Word[] =>
  Array.from(text.matchAll(pattern), ({ 0: piece, index }) => ({
    text: piece,
    start: offset + index,
    end: offset + index + piece.length,
  }))

/** The secret items of a tree, and the commands that may have some because they are not loaded. */
function sensitiveItemsIn(root: GrammarNode): ItemNode[] {
  const items = new Set(knownItemsOf(root))
  for (const item of items) if (item.kind === 'command') for (const inner of knownItemsOf(item.body)) items.add(inner)
  return [...items].filter((item) => (item.kind === 'command' ? !isLoaded(item.body) : 'secret' in item))
}

/** Whether the words name a command of the line's grammar, or start with a slip for one that has secrets. */
function looksLikeCommand(line: Line): boolean {
  if (rolesIn(line).some((role) => role?.kind === 'command')) return true
  const sensitive = [...declaredIn(line.node).commands].filter(([, command]) => sensitiveItemsIn(command).length > 0)
  const names = sensitive.map(([name]) => name)
  return suggest(line.argv[0] ?? '', names).length > 0
}

/** What the readings of one line have found. */
class Inquiry implements Suspicion {
  /** Where the suspect end of the line starts. */
  #tail: number
  /** For each character, whether it is in a word that the engine masks. */
  readonly #masked: Uint8Array

  constructor(readonly text: string) {
    this.#tail = text.length
    this.#masked = new Uint8Array(text.length)
  }

  get holdsSecret(): boolean {
    return this.#masked.includes(1) || this.text.slice(this.#tail).trim() !== ''
  }

  hides({ start, end }: Word): boolean {
    return end > this.#tail && !(start < this.#tail && this.#masked[start])
  }

  /** Reads the line by a mode's grammar: these commands as they will be read, and then whatever looks like one. */
  async read(mode: Mode, commands: readonly Segment[]): Promise<void> {
    const { text } = this
    const sensitive = sensitiveItemsIn(mode.fullGrammar)
    if (sensitive.length === 0) return
    const leadIns = [helpNamesOf(mode.opening.program).command, '?', 'shell']
    try {
      for (const { words } of commands) await this.#readCommand(mode, words)
      this.#findOptions(sensitive.flatMap(namesOf), commands)
      for (const run of piecesOf(text, 0, RUN)) {
        const pieces = piecesOf(run.text, run.start, PIECE)
        await this.#readLoosely(mode, pieces.slice(Number(leadIns.includes(pieces[0]?.text ?? ''))))
      }
    } catch {
      // A grammar that does not load cannot say. Running the line reports why.
      this.#tail = 0
    }
  }

  /** Looks for secret options where the engine does not: anywhere but at the start of a command's word. */
  #findOptions(names: readonly string[], commands: readonly Segment[]): void {
    const starts = new Set(commands.flatMap(({ words }) => words.map(({ start }) => start)))
    const isSecret = ({ text, start }: Word): boolean => {
      const stem = text.replace(DASHES, '')
      if (stem === text || starts.has(start)) return false
      return names.some((name) => text.startsWith(name)) || suggest(stem, names).length > 0
    }
    this.#suspectFrom(piecesOf(this.text, 0, PIECE).find(isSecret)?.start)
  }

  /** Reads a command as it will be read. */
  async #readCommand(mode: Mode, typed: readonly Word[]): Promise<void> {
    const words = mode.respell(typed)
    const line = await scanAsync(mode.fullGrammar, textsIn(words))
    const isLacking = lacksSecret(line, mode)
    const secrets = secretsIn(line, false, isLacking)
    for (const [at, { start, end }] of words.entries()) if (secrets.has(at)) this.#masked.fill(1, start, end)
    if (secrets.has(words.length - 1) || (await this.#awaitsSecret(line, isLacking)))
      this.#suspectFrom(typed.at(-1)?.end)
  }

  /**
   * Reads pieces of the text as a command. If they have a secret that the engine does not see, nobody
   * knows where it ends.
   */
  async #readLoosely(mode: Mode, pieces: readonly Word[]): Promise<void> {
    const last = pieces.at(-1)
    if (!last || (pieces[0]?.start ?? 0) >= this.#tail) return
    const line = await scanAsync(mode.fullGrammar, textsIn(pieces))
    if (!looksLikeCommand(line)) return
    // A quote may have cut these pieces off from a secret that the command does have.
    const secrets = secretsIn(line, false, !this.#masked.includes(1) && lacksSecret(line, mode))
    this.#suspectFrom(pieces.find(({ start }, at) => secrets.has(at) && !this.#masked[start])?.start)
    const next = last.end + this.text.slice(last.end).search(/[^ \t]|$/)
    if (!secrets.size && !this.#masked[next] && (await this.#awaitsSecret(line))) this.#suspectFrom(last.end)
  }

  /** Whether a further word would be secret: then so may be the operator or the `#` that comes instead. */
  async #awaitsSecret({ node, argv }: Line, isLacking = false): Promise<boolean> {
    return secretsIn(await scanAsync(node, [...argv, PROBE]), true, isLacking).has(argv.length)
  }

  #suspectFrom(start = this.#tail): void {
    this.#tail = Math.min(this.#tail, start)
  }
}

/** Judges a line by its own console's grammar, and by those of the others, since it may be typed at the wrong prompt. */
export async function suspicionOf(text: string, { host, mode }: Pick<Turn, 'host' | 'mode'>): Promise<Suspicion> {
  const inquiry = new Inquiry(text)
  const segments = shellTextIn(text, mode) === undefined ? segmentsOf(scanWords(text, host.dialect)) : []
  await inquiry.read(
    mode,
    segments.filter((segment) => !namesFile(segment)),
  )
  for (const other of host.modes.values())
    if (other.opening.program !== mode.opening.program) await inquiry.read(other, [])
  return inquiry
}

/** Whether the text may hold a secret. Where it seems so, lazy commands are loaded, since they may prove to have none. */
export async function holdsSecretOnceLoaded(text: string, turn: Pick<Turn, 'host' | 'mode'>): Promise<boolean> {
  if (!(await suspicionOf(text, turn)).holdsSecret) return false
  // What fails to load still counts as having secrets.
  await Promise.allSettled([...turn.host.modes.values()].map(({ fullGrammar }) => loadCommands(fullGrammar)))
  return (await suspicionOf(text, turn)).holdsSecret
}

/** The error with the hidden words masked. A message that is about one of them gives way to `discreet`. */
export function withoutSecrets(
  error: ParseError,
  words: readonly Word[],
  suspicion: Suspicion,
  discreet: string,
): ParseError {
  const hidden = new Map(words.flatMap((word, at) => (suspicion.hides(word) ? [[at, word.text] as const] : [])))
  if (hidden.size === 0) return error
  const quotes = [...new Set(hidden.values())].map((text) => `'${printable(text.slice(0, 20))}`)
  const isSafe = ({ index = -1, message }: ParseError): boolean =>
    !hidden.has(index) && !hidden.has(0) && !quotes.some((quoted) => message.includes(quoted))
  const secrets = [...(error.secrets ?? []), ...[...hidden.keys()].map((index) => ({ index, from: 0 }))]
  if (isSafe(error)) return { ...error, secrets, also: error.also.filter(isSafe) }
  return { kind: 'malformed-input', message: discreet, path: [], also: [], index: error.index, secrets }
}
