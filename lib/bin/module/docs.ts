// Doc comments.
import { parse, type Spec } from 'comment-parser'
import type { Node } from 'oxc-parser'
import { parser } from './peers.js'
import type { Source } from './source.js'

/** A doc comment, taken apart. */
export interface Doc {
  readonly summary: string | undefined
  readonly details: string | undefined
  readonly tags: readonly Spec[]
}

/** Stands in for a missing comment. */
export const NO_DOC: Doc = { summary: undefined, details: undefined, tags: [] }

const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ').trim()

function docFrom(comment: string | undefined): Doc {
  // The parser wants each tag at the start of a line.
  const text = comment?.replace(/(?<=[^\s*])[ \t]+(?=@(?:param|arg|returns?|prop|property|deprecated)\b)/g, '\n * ')
  // It also takes the first word after any tag for a name, so tags that have none are given one.
  const named = text?.replace(/(?<=^[\s*]*)@(?:returns?|deprecated)\b(?:[ \t]*\{(?:[^{}]|\{[^{}]*\})*\})?/gm, '$& _ ')
  const [block] = named ? parse(`/*${named}*/`, { spacing: 'preserve' }) : []
  const [summary, ...details] = (block?.description.trim() ?? '').split(/\n\s*\n/).map(oneLine)
  return { summary: summary || undefined, details: details.join('\n\n') || undefined, tags: block?.tags ?? [] }
}

/** The doc comment that ends just before the position. */
export function docBefore({ comments, text }: Source, position: number): Doc {
  const before = comments.findLast(({ end }) => end <= position)
  const isAttached =
    before?.type === 'Block' && before.value[0] === '*' && /^\s*$/.test(text.slice(before.end, position))
  return docFrom(isAttached ? before.value : undefined)
}

/** The comment at the top of a file, if a blank line sets it apart from the code. */
export function docOfFile({ comments, text, program }: Source): Doc {
  const first = comments.find(({ type }) => type === 'Block')
  const standsAlone =
    first && first.end <= (program.body[0]?.start ?? 0) && /^\s*\n\s*\n/.test(text.slice(first.end, first.end + 80))
  return docFrom(standsAlone ? first.value : undefined)
}

/** The comment that defines a type with `@typedef`. */
export function typedefOf({ comments }: Source, name: string): Doc | undefined {
  const docs = comments.filter(({ value }) => value.includes('@typedef')).map(({ value }) => docFrom(value))
  return docs.find(({ tags }) => tags.some((tag) => tag.tag === 'typedef' && tag.name === name))
}

/** What a tag says after its name. */
export const descriptionOf = (tag: Spec | undefined): string | undefined =>
  oneLine(tag?.description ?? '').replace(/^- /, '') || undefined

/** A JSDoc type as a TypeScript one, without the marks for rest, optional and nullable. */
export function typeOfTag(tag: Spec | undefined): Node | undefined {
  const text = tag?.type.replace(/^(?:\.\.\.|[?!])|=$/g, '').replaceAll('.<', '<')
  if (!text) return undefined
  const [alias] = parser().parseSync('tag.ts', `type T = ${text}`).program.body
  return alias?.type === 'TSTypeAliasDeclaration' ? alias.typeAnnotation : undefined
}
