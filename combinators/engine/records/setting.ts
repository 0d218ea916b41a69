import type { Eventually } from '../../values/eventually.js'
import type { OwnTexts, ReadContext, ValueType } from '../../values/value-type.js'

/** Where a value that is not from the line was written. */
export type Setting = {
  /** The variable or the dotted key. */
  readonly name: string
  /** How messages name it. */
  readonly label: string
} & (
  | { readonly source: 'env' }
  | { readonly source: 'prompt' }
  | {
      readonly source: 'config'
      readonly file?: string | undefined
      /** Of several files, 0 is the one that overrules the others. */
      readonly layer?: number | undefined
      /** Reads the data, which need not be text. */
      readonly read: (type: ValueType<unknown>, messages?: OwnTexts, context?: ReadContext) => Eventually<unknown>
    }
)
