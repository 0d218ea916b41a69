// The shapes of escape sequences, by ECMA-48. Each is the source of a regular expression.

const { raw } = String

/** The start of a control sequence: `ESC [`, parameters and intermediates. One final character ends it. */
export const CONTROL_START = raw`(?:\x1b\[|\x9b)[0-?]*[ -/]*`

/** A whole control sequence, such as a colour or an arrow key. */
export const CONTROL_SEQUENCE = `${CONTROL_START}[@-~]`

/** The start of a control string, such as a window's title or a terminal's report of its colours. */
export const STRING_START = raw`\x1b[\]PX^_][^\x00-\x1f\x7f\x9c]*`

/** A whole control string. Terminals also end one with a bell. */
export const CONTROL_STRING = raw`${STRING_START}(?:\x1b\\|[\x07\x9c])`

/** Any sequence that a program may write, the short ones such as `ESC ( B` included. */
export const WRITTEN_SEQUENCE = raw`${CONTROL_SEQUENCE}|${CONTROL_STRING}|\x1b[ -/]*[0-~]`
