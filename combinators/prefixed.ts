import { asGrammar } from './grammar/modifiers.js'
import { readPrefix } from './grammar/names.js'
import { NO_NOTES, NOTHING } from './grammar/tree.js'
import type { OptionGrammar } from './grammar/types.js'
import { checkedType, type ValueType } from './values/value-type.js'

/**
 * An option whose value follows its prefix in one token: `if=disk`, `+nightly`, `-Xmx2g`, `-5`. Write `'if=FILE'` or
 * `'-Xmx<SIZE>'` to name the value in help.
 * @example prefixed('count=', integer()).default(1)
 */
export function prefixed<T>(prefix: string, type: ValueType<T>): OptionGrammar<T> {
  const plain = { stages: NOTHING, notes: NO_NOTES, negations: NOTHING, bare: undefined }
  const named = readPrefix(prefix)
  return asGrammar({
    kind: 'option',
    ...plain,
    ...named,
    type: checkedType(type, 'prefixed', prefix),
    arity: 'value',
    isPrefix: true,
  })
}
