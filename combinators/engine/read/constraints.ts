// `conflicts`, `together` and `requires`.
import type { GrammarNode, ObjectNode } from '../../grammar/tree.js'
import { report } from '../records/faults.js'
import type { Frame, Given } from '../records/reading.js'
import type { Part } from '../records/scope.js'
import { firstGiven } from '../settle/accounts.js'
import { reportConflict } from './reports.js'

/** Reports each constraint that is broken, and says whether all hold. */
export function checkConstraints(frame: Frame, node: ObjectNode, members: readonly Part[]): boolean {
  let holds = true
  for (const { kind, keys } of node.constraints) {
    const given: Given[] = []
    const absent: GrammarNode[] = []
    let firstIsGiven = false
    for (const key of keys) {
      const member = members[node.keys.indexOf(key)]
      const hit = member && firstGiven(frame, member)
      if (hit) given.push({ hit, node: member.node })
      else if (member) absent.push(member.node)
      firstIsGiven ||= !!hit && key === keys[0]
    }
    // What is absent may yet be asked for.
    if (kind !== 'conflicts' && frame.reading.memory?.waiting?.gaps.length) continue
    if (kind !== 'requires') given.sort((one, other) => one.hit.at - other.hit.at)
    const [first, second] = given
    if (kind === 'conflicts' && first && second) {
      reportConflict(frame, second, first)
      holds = false
    } else if (first && absent.length > 0 && (kind === 'together' || (kind === 'requires' && firstIsGiven))) {
      report(frame, first.hit.at, { kind: 'unmet', given: first, absent })
      holds = false
    }
  }
  return holds
}
