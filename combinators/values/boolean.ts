import { right } from 'fp-ts/lib/Either.js'
import { valueNames } from '../errors/messages/value-names.js'
import { type OwnTexts, refused, textsOf, type ValueType } from './value-type.js'

/** `true`/`false`, `yes`/`no`, `on`/`off` or `1`/`0`, in any case. For a switch with no value, use `flag`. */
export const boolean = (): ValueType<boolean> => booleanType

const booleanType: ValueType<boolean> = {
  name: valueNames.booleanName,
  form: { is: 'boolean' },
  describe: (say) => ({ name: say.booleanName, expected: say.aBoolean }),
  kind: 'boolean',
  choices: [{ text: 'true' }, { text: 'false' }],
  print: String,
  read(text: string, messages?: OwnTexts) {
    if (/^(?:true|yes|on|1)$/i.test(text)) return right(true)
    if (/^(?:false|no|off|0)$/i.test(text)) return right(false)
    const say = textsOf(messages)
    return refused(say, say.aBoolean)
  },
}
