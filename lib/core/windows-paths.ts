// Tells a Windows path from POSIX quoting. In a path, backslashes are text, and so is the apostrophe of `O'Brien`.
// Each export is the source of a regular expression.

const { raw } = String

/** A character of a name, in any alphabet. */
export const LETTER = raw`[\w\u00c0-\uffff]`

/** The patterns for a path outside quotes. `character` matches what does not end a word and is no quote. */
export function barePath(character: string): { readonly plain: string; readonly withApostrophes: string } {
  const name = raw`(?:(?!\\)${character})`
  // A drive, a share, `.\` or `..\`, alone or as the value of an option or a key.
  const root = raw`${name}*?[A-Za-z]:\\|(?:${name}*=)?(?:\\\\|\.\.?\\)`
  const separated = raw`${name}*\\(?![ \t'"])`
  // Whoever writes `src\ out\` or `src\ C:\out` is not escaping a space.
  const folderBeforePath = raw`${name}+\\(?=[ \t]+(?:${root}|${name}+\\(?![ \t'"])))`
  const start = `${root}|${separated}|${folderBeforePath}`
  // The quotes of `-F'a\t'` and `C:\'Program Files'` are closed on their line, where no letter follows.
  const unpaired = raw`'(?![^'\n]*'(?!${LETTER}))`
  const startAfterApostrophe = `${name}*${LETTER}${unpaired}(?=${LETTER})${separated}`
  const apostrophe = raw`(?<=${LETTER})'|(?<=\\)${unpaired}`
  return {
    plain: `(?:${start})${character}*`,
    withApostrophes: `(?:${start}|${startAfterApostrophe})${character}*(?:(?:${apostrophe})${character}*)*`,
  }
}

const WORD_ENDS = raw`(?![^\s|>&])`
const FROM_DRIVE_OR_SHARE = raw`"(?:[A-Za-z]:|\\\\[^\\"]+)\\[^"]*"`
// `".\a b"`, `"src\a b"` or `"--out=C:\a b"`. A backslash that is doubled, or follows a space, is an escape.
const RELATIVE = raw`"(?:(?:[^"\\\n]*=)?\.\.?\\|[^"\\\n]*[^"\\\s]\\(?=${LETTER}|\.))(?:[^"\\\n]|(?<![\s\\])\\)*(?:(?<!\\)"|"${WORD_ENDS})`
// `"my dir\"`, unless the line's next quote could not open a word, as in `"5\" disk"`.
const FOLDER = raw`"(?:[^"\n]*[^"\\\n])?\\"${WORD_ENDS}(?=[^"\n]*(?:$|\n|[\s=]"\S))`

/** A path in double quotes, with the quotes. */
export const QUOTED_PATH = `${FROM_DRIVE_OR_SHARE}|${RELATIVE}|${FOLDER}`
