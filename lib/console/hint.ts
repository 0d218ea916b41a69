// The dimmed hint of what comes next.
import { declaredIn, nextAfter } from '../../combinators/engine/index.js'
import { messagesOf } from '../../combinators/errors/messages/catalogue.js'
import { valueMessages } from '../../combinators/errors/messages/values.js'
import { isLong, type LeafNode, mainName, type ProgramNode } from '../../combinators/grammar/tree.js'
import { wordingOf } from '../../combinators/values/value-type.js'

const MOST_NAMED = 4

const choicesOf = ({ type, secret }: LeafNode): string[] => (secret ? [] : (type.choices ?? []).map(({ text }) => text))

function placeholderOf(leaf: LeafNode, { settings }: ProgramNode): string[] {
  const choices = choicesOf(leaf)
  if (choices.length > 0 && choices.length <= MOST_NAMED) return choices
  if (leaf.kind !== 'option') return [`<${leaf.name}>${leaf.repeat ? '...' : ''}`]
  return [`<${leaf.placeholder ?? wordingOf(leaf.type, messagesOf(valueMessages, settings.messages?.values)).name}>`]
}

/** After a space, what may be typed; inside a word, the rest of the only name that starts so. */
export function hintFor(
  program: ProgramNode,
  words: readonly string[],
  partial: string,
  aliases: readonly string[],
): string {
  const { values, names } = nextAfter(program, words, partial)
  const head = values[0]?.head ?? ''
  if (partial !== head) {
    const all = [
      ...aliases,
      ...names.map(({ name }) => name),
      ...values.flatMap(({ node }) => choicesOf(node).map((c) => head + c)),
    ]
    const [only, other] = new Set(all.filter((name) => name.startsWith(partial)))
    return only && !other ? only.slice(partial.length) : ''
  }
  const { requests } = declaredIn(program)
  const own = names.filter(({ node }) => ![...requests].some((request) => request === node))
  const wordsNext = [
    ...values.flatMap(({ node }) => placeholderOf(node, program)),
    ...own.flatMap(({ name, node }) => (node.kind === 'option' ? [] : name)),
  ]
  const options = own.flatMap(({ name, node }) =>
    node.kind === 'option' && (isLong(name) || name === mainName(node)) ? name : [],
  )
  const shown = [...new Set(wordsNext.length > 0 ? wordsNext : options)]
  return [...shown.slice(0, MOST_NAMED), ...(shown.length > MOST_NAMED ? ['...'] : [])].join(' | ')
}
