import { enumerate } from '../text.js'

/** The part of the `values` section that only `path` needs. */
export const pathMessages = {
  // What help calls a path, and says after that name.
  pathName: 'path',
  fileName: 'file',
  directoryName: 'directory',
  mustExist: 'must exist',
  endingIn: (extensions: readonly string[]): string => `ending in ${enumerate(extensions, 'or')}`,
  orDash: "or '-'",

  // What was expected.
  aPath: (kind: 'path' | 'file' | 'directory'): string => `a ${kind}`,
  anExistingPath: (kind: 'path' | 'file' | 'directory'): string => `an existing ${kind}`,
  aNameEndingIn: (extensions: readonly string[]): string => `a name that ends in ${enumerate(extensions, 'or')}`,

  // Why a path is not what was expected.
  nullCharacter: 'it holds a null character',
  isDirectory: 'it is a directory',
  notDirectory: 'it is not a directory',
  partNotDirectory: 'a part of it is not a directory',
  /** `code` is the system's, such as `EACCES`. */
  cannotExamine: (code: string): string => `it cannot be examined (${code})`,
  doesNotExist: 'it does not exist',
  /** For a path from a configuration file, which was looked for at `path`. */
  doesNotExistAt: (path: string): string => `nothing exists at ${path}`,
  /** For a path from a configuration file, which would have been found at `path`. */
  existsBesideFile: (path: string): string =>
    `it does not exist in the current folder; it lies beside the configuration file, so write ${path}`,
}
