// Notes a request for help or the version.
import { mistakesOf } from '../records/faults.js'
import type { Reading } from '../records/reading.js'

/** Notes the request at `index`. The first one for help wins over any other. */
export function noteRequest(reading: Reading, kind: 'help' | 'version', index: number): void {
  const mistakes = mistakesOf(reading)
  const earlier = mistakes.request?.cause.kind
  if (earlier !== 'help' && earlier !== kind) mistakes.request = { rank: index, frame: reading.frame, cause: { kind } }
}
