// Derives a usage line: [optional], repeated..., (one | other).
import { resolved } from '../../combinators/grammar/resolution.js'
import { type GrammarNode, itemsOf, mainName } from '../../combinators/grammar/tree.js'
import { mayBeAbsent, nameTerm, valueTerm } from './entries.js'

// With more optional options than this, the line says [OPTIONS] instead.
const MOST_SPELT_OUT = 5

function enclose(pieces: readonly string[], open: string, close: string): string[] {
  return pieces.map((piece, at) => `${at === 0 ? open : ''}${piece}${at === pieces.length - 1 ? close : ''}`)
}

const isOptionalOption = (node: GrammarNode): boolean =>
  node.kind === 'option' && mayBeAbsent(node) && !node.notes.hidden

/** The members of nested objects that are nothing but a grouping. */
function flatten(node: GrammarNode): GrammarNode[] {
  if (node.kind === 'lazy' && node.stages.length === 0) return flatten(resolved(node))
  const isPlain = node.kind === 'object' && node.members.every(mayBeAbsent) === mayBeAbsent(node)
  return isPlain ? node.members.flatMap(flatten) : [node]
}

function sequence(members: readonly GrammarNode[]): string[] {
  const rank = (node: GrammarNode): number => {
    const kinds = itemsOf(node).map(({ kind }) => kind)
    return kinds.includes('command') ? 2 : Number(kinds.some((kind) => kind !== 'option'))
  }
  const collapses = members.filter(isOptionalOption).length > MOST_SPELT_OUT
  const shown = collapses ? members.filter((member) => !isOptionalOption(member)) : members
  const pieces = shown.toSorted((one, other) => rank(one) - rank(other)).flatMap((member) => piecesOf(member))
  return collapses ? ['[OPTIONS]', ...pieces] : pieces
}

function alternatives(members: readonly GrammarNode[]): string[][] {
  const ways = members.map((member) => (member.kind === 'object' ? usageOf(member) : piecesOf(member, false)))
  return [...new Map(ways.filter(({ length }) => length > 0).map((way) => [way.join(' '), way])).values()]
}

function piecesOf(node: GrammarNode, optional = mayBeAbsent(node)): string[] {
  if (node.kind === 'constant' || itemsOf(node).every(({ notes }) => notes.hidden)) return []
  if (node.kind === 'program') return usageOf(node.body)
  if (node.kind === 'lazy') return piecesOf(resolved(node), optional)
  if (node.kind === 'literal') return enclose(node.spellings.slice(0, 1), optional ? '[' : '', optional ? ']' : '')
  if (node.kind === 'sequence' || node.kind === 'repeat') return ['...']
  if (node.kind === 'command') return [optional ? '[COMMAND]' : '<COMMAND>']
  if (node.kind === 'chain') return [optional ? '[COMMAND]...' : '<COMMAND>...']
  if (node.kind === 'object')
    return enclose(sequence(node.members.flatMap(flatten)), optional ? '[' : '', optional ? ']' : '')
  if (node.kind === 'oneOf') {
    if (node.members.every(({ kind }) => kind === 'command')) return [optional ? '[COMMAND]' : '<COMMAND>']
    const ways = alternatives(node.members)
    const pieces = ways.flatMap((way, at) => (at === 0 ? way : enclose(way, '| ', '')))
    return optional ? enclose(pieces, '[', ']') : ways.length > 1 ? enclose(pieces, '(', ')') : pieces
  }
  const more = node.repeat || ('arity' in node && node.arity === 'counter') ? '...' : ''
  if (node.kind !== 'option') return [`${optional ? `[${node.name}]` : `<${node.name}>`}${more}`]
  const term = nameTerm(node, mainName(node)) + valueTerm(node, mainName(node))
  if (optional) return [`[${term}]${more}`]
  return [more && term.includes(' ') ? `(${term})${more}` : term + more]
}

/** The usage of a command's body, in the pieces between which a line may wrap. */
export const usageOf = (body: GrammarNode): string[] => sequence(flatten(body))

/** What a body contributes before a subcommand's name: its positionals, and the options that must be given. */
export function leadingUsageOf(body: GrammarNode): string[] {
  const isShown = (member: GrammarNode): boolean => {
    const kinds = itemsOf(member).map(({ kind }) => kind)
    return !kinds.includes('command') && (kinds.includes('positional') || !mayBeAbsent(member))
  }
  return sequence(flatten(body).filter(isShown))
}
