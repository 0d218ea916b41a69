// Builds the result of an object from those of its members.
import { rejectGrammar } from '../../errors/errors.js'
import { quote } from '../../errors/text.js'
import { NOTHING } from '../../grammar/tree.js'
import { FAILED, isFailed } from '../records/failed.js'
import type { Frame, ReadPart } from '../records/reading.js'
import type { Fields, Part } from '../records/scope.js'
import { checkConstraints } from './constraints.js'

/** The object for its members' values. One without a key gives an object whose own keys are taken. */
function merged(keys: readonly (string | undefined)[], values: readonly unknown[]): unknown {
  if (values.some(isFailed)) return FAILED
  const entries = values.flatMap((value, at): [string, unknown][] => {
    const key = keys[at]
    if (key !== undefined) return [[key, value]]
    if (value !== undefined && (typeof value !== 'object' || Array.isArray(value))) {
      rejectGrammar('A member of merge() gave something other than an object; write object({ key: … }) around it.')
    }
    return Object.entries(value ?? {})
  })
  const result = Object.fromEntries(entries)
  if (Object.keys(result).length === entries.length) return result
  const [twice] = entries.find(([key], at) => entries.findIndex(([other]) => other === key) < at) ?? []
  return rejectGrammar(`Two members of merge() give the key ${quote(twice ?? '')}; rename one.`)
}

function readMerged(frame: Frame, { node, members }: Part, read: ReadPart): unknown {
  const values = members.map((member) => read(frame, member))
  return merged(node.kind === 'object' ? node.keys : NOTHING, values)
}

function readFields(frame: Frame, members: readonly Part[], fields: Fields, read: ReadPart): unknown {
  const { keys, template, settledBy } = fields
  const { slots } = frame
  // Copying a whole object is quicker than adding its keys one by one.
  const result = { ...template }
  let failed = false
  for (let at = 0; at < settledBy.length; at++) {
    const slot = settledBy[at] ?? -1
    const member = slot >= 0 && slots[slot] === undefined ? undefined : members[at]
    if (member === undefined) continue
    const value = read(frame, member)
    if (isFailed(value)) failed = true
    result[keys[at] ?? ''] = value
  }
  return failed ? FAILED : result
}

/** The result of an `object` or a `merge`. */
export function readObject(frame: Frame, part: Part, read: ReadPart): unknown {
  const { fields, members, node } = part
  const result = fields === undefined ? readMerged(frame, part, read) : readFields(frame, members, fields, read)
  if (fields?.isConstrained === false || node.kind !== 'object') return result
  return checkConstraints(frame, node, members) ? result : FAILED
}
