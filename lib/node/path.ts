import { right } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../../combinators/errors/errors.js'
import { enumerate } from '../../combinators/errors/text.js'
import { expected, type PathFilter, type ValueType } from '../../combinators/values/value-type.js'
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
}

function filterOf({ kind = 'file', extensions = [] }: PathSettings): PathFilter {
  if (!Array.isArray(extensions) || !extensions.every((extension) => /^\.?[\w+~-]+(?:\.[\w+~-]+)*$/.test(extension))) {
    rejectGrammar("Give path() its extensions as an array such as ['.yaml', '.tar.gz'], without wildcards.")
  }
  return { kind, extensions: extensions.map((extension) => extension.replace(/^\.?/, '.')) }
}

/** A path, given back as typed but for a leading `~/`. Tab completes it from the file system. */
export function path(settings: PathSettings = {}): ValueType<string> {
  const { kind, mustExist = false, dash = false } = settings
  const files = filterOf(settings)
  const name = kind ?? 'path'
  const what = mustExist ? `an existing ${name}` : `a ${name}`
  return {
    name,
    kind: 'string',
    paths: kind ?? 'file',
    files,
    candidates: async (prefix) => (await import('./path-completer.js')).pathsFrom(prefix, files),
    limits: mustExist ? 'must exist' : undefined,
    print: String,
    read(typed) {
      if (dash && typed === '-') return right(typed)
      const text = expandHome(typed)
      if (text === '') return expected(what, 'it is empty')
      if (text.includes('\0')) return expected(what, 'it holds a null character')
      if (!hasExtension(text, files.extensions))
        return expected(`a name that ends in ${enumerate(files.extensions, 'or')}`)
      if (!kind && !mustExist) return right(text)
      try {
        // Importing node:fs at the top would slow the start of every program.
        const isDirectory = process.getBuiltinModule('node:fs').statSync(text).isDirectory()
        if (!kind || isDirectory === (kind === 'directory')) return right(text)
        return expected(what, isDirectory ? 'it is a directory' : 'it is not a directory')
      } catch (thrown) {
        const { code } = Object(thrown)
        if (code === 'ENOTDIR') return expected(what, 'a part of it is not a directory')
        if (code !== 'ENOENT') return expected(what, `it cannot be examined (${code})`)
        return mustExist ? expected(what, 'it does not exist') : right(text)
      }
    },
  }
}
