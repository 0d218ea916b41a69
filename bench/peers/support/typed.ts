// argweave and Optique both build the result that a grammar describes. These are its fields.
import type { CommandSpec } from '../../model.js'
import type { Options, Received } from './by-hand.js'

/** A command's options under their long names, beside its other members. */
export interface Fields extends Options {
  readonly $alternative?: Options
  readonly $rules?: [string, string][]
  readonly $first?: string
  readonly $middle?: string[]
  readonly $last?: string
}

/** The fields as any other library would have them. */
export const receivedOf = (spec: CommandSpec, fields: Fields): Received => ({
  spec,
  options: { ...fields, ...fields.$alternative },
  rules: fields.$rules,
  first: fields.$first,
  middle: fields.$middle ?? [],
  last: fields.$last,
})
