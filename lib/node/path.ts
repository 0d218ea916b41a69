import { right } from 'fp-ts/lib/Either.js'
import { expected, type ValueType } from '../../combinators/values/value-type.js'

interface PathSettings {
  /** What it must be if it exists; completion offers only this kind. Pipes and devices count as files. */
  readonly kind?: 'file' | 'directory'
  /** Refuse a path at which nothing exists. */
  readonly mustExist?: boolean
}

/** A path, given back as typed. Tab completes it from the file system. */
export function path({ kind, mustExist = false }: PathSettings = {}): ValueType<string> {
  const name = kind ?? 'path'
  const what = mustExist ? `an existing ${name}` : `a ${name}`
  return {
    name,
    kind: 'string',
    paths: kind ?? 'file',
    limits: mustExist ? 'must exist' : undefined,
    print: String,
    read(text) {
      if (text === '') return expected(what, 'it is empty')
      if (text.includes('\0')) return expected(what, 'it holds a null character')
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
