import { right } from 'fp-ts/lib/Either.js'
import { expected, type ValueType } from './value-type.js'

/** `true`/`false`, `yes`/`no`, `on`/`off` or `1`/`0`, in any case. For a switch with no value, use `flag`. */
export const boolean = (): ValueType<boolean> => booleanType

const booleanType: ValueType<boolean> = {
  name: 'boolean',
  kind: 'boolean',
  choices: [{ text: 'true' }, { text: 'false' }],
  print: String,
  read(text) {
    if (/^(?:true|yes|on|1)$/i.test(text)) return right(true)
    return /^(?:false|no|off|0)$/i.test(text) ? right(false) : expected('true/false, yes/no, on/off or 1/0')
  },
}
