import { right } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../../combinators/errors/errors.js'
import { messagesOf } from '../../combinators/errors/messages/catalogue.js'
import { type CommonValueMessages, commonValueMessages } from '../../combinators/errors/messages/common-values.js'
import { pathMessages } from '../../combinators/errors/messages/paths.js'
import { printable } from '../../combinators/errors/text.js'
import { type PathFilter, type ReadContext, refused, type ValueType } from '../../combinators/values/value-type.js'
import { expandHome } from '../system/home.js'
import { hasExtension } from './extensions.js'

interface PathSettings {
  /** What it must be if it exists; completion offers only this kind. Pipes and devices count as files. */
  readonly kind?: 'file' | 'directory'
  /** Refuse a path at which nothing exists. */
  readonly mustExist?: boolean
  /** What a file's name must end in, in any case, such as `['.yaml', '.yml']`. Completion offers only these. */
  readonly extensions?: readonly string[]
  /** Accept `-` unchecked and give it back as it is, to stand for standard input or output. */
  readonly dash?: boolean
  /** With `config`, a path from a configuration file is resolved against that file's folder. */
  readonly relativeTo?: 'config' | 'cwd'
}

const ENGLISH = { ...commonValueMessages, ...pathMessages }
type Texts = typeof ENGLISH

/** As `textsOf`, with the texts for paths too. */
const pathTextsOf = (given: CommonValueMessages | undefined): Texts =>
  messagesOf(ENGLISH, typeof given === 'object' ? given : undefined)

const EXTENSION = /^\.?[\w+~-]+(?:\.[\w+~-]+)*$/

function filterOf({ kind = 'file', extensions = [] }: PathSettings): PathFilter {
  if (!Array.isArray(extensions) || !extensions.every((extension) => EXTENSION.test(extension))) {
    rejectGrammar("Give path() its extensions as an array such as ['.yaml', '.tar.gz'], without wildcards.")
  }
  return { kind, extensions: extensions.map((extension) => extension.replace(/^\.?/, '.')) }
}

/** `file`, `directory`, or the code of the failure. Importing node:fs at the top would slow every program's start. */
function examine(path: string): string {
  try {
    return process.getBuiltinModule('node:fs').statSync(path).isDirectory() ? 'directory' : 'file'
  } catch (thrown) {
    return String(Object(thrown).code)
  }
}

function beside(file: string, path: string): string {
  const { dirname, isAbsolute, join, resolve } = process.getBuiltinModule('node:path')
  // Unlike `resolve`, `join` keeps a trailing slash.
  return isAbsolute(path) ? path : join(resolve(dirname(file)), path)
}

/** Why what was found at a path is not what was wanted, absence apart. */
function mismatch(found: string, kind: PathSettings['kind'], say: Texts): string | undefined {
  if (found === 'directory') return kind === 'file' ? say.isDirectory : undefined
  if (found === 'file') return kind === 'directory' ? say.notDirectory : undefined
  if (found === 'ENOTDIR') return say.partNotDirectory
  return found === 'ENOENT' ? undefined : say.cannotExamine(found)
}

function whyAbsent(text: string, path: string, file: string | undefined, say: Texts): string {
  if (file === undefined) return say.doesNotExist
  if (path !== text) return say.doesNotExistAt(printable(path))
  const other = beside(file, path)
  return ['file', 'directory'].includes(examine(other)) ? say.existsBesideFile(printable(other)) : say.doesNotExist
}

/** A path, given back as typed but for a leading `~/`. Tab completes it from the file system. */
export function path(settings: PathSettings = {}): ValueType<string> {
  const { kind, mustExist = false, dash = false, relativeTo = 'cwd' } = settings
  if (relativeTo !== 'cwd' && relativeTo !== 'config') rejectGrammar("Give path() a relativeTo of 'config' or 'cwd'.")
  const files = filterOf(settings)
  const { extensions } = files
  const noun = kind ?? 'path'
  const wanted = (say: Texts): string => (mustExist ? say.anExistingPath(noun) : say.aPath(noun))
  return {
    name: pathMessages[`${noun}Name`],
    kind: 'string',
    form: { is: 'path' },
    files,
    candidates: async (prefix) => (await import('./path-completer.js')).pathsFrom(prefix, files),
    describe(given) {
      const say = pathTextsOf(given)
      const limits = [mustExist && say.mustExist, extensions.length > 0 && say.endingIn(extensions), dash && say.orDash]
      return { name: say[`${noun}Name`], limits: limits.filter(Boolean).join(', ') || undefined, expected: wanted(say) }
    },
    print: String,
    read(text: string, messages?: CommonValueMessages, context?: ReadContext) {
      const say = pathTextsOf(messages)
      if (dash && text === '-') return right(text)
      if (text === '') return refused(say, wanted(say), say.isEmpty)
      if (text.includes('\0')) return refused(say, wanted(say), say.nullCharacter)
      if (!hasExtension(text, extensions)) return refused(say, say.aNameEndingIn(extensions))
      const file = context?.file
      const path = relativeTo === 'config' && file !== undefined ? beside(file, expandHome(text)) : expandHome(text)
      if (!kind && !mustExist) return right(path)
      const found = examine(path)
      const cause = found === 'ENOENT' && mustExist ? whyAbsent(text, path, file, say) : mismatch(found, kind, say)
      return cause === undefined ? right(path) : refused(say, wanted(say), cause)
    },
  }
}
