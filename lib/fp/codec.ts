// A value type made from an io-ts codec. It knows codecs only by their shape, so io-ts is no dependency.
import type { Either } from 'fp-ts/lib/Either.js'
import { rejectGrammar } from '../../combinators/errors/errors.js'
import { schema } from '../../combinators/values/schema.js'
import { type ReadContext, textsOf, type ValueType } from '../../combinators/values/value-type.js'

/** The texts that a value type is handed. */
type Texts = ReturnType<typeof textsOf>

/** One step on the way from the whole input to the part that was refused. */
interface Step {
  readonly key: string
  readonly type: { readonly name: string; readonly _tag?: string }
}

interface Refusal {
  readonly context: readonly Step[]
  readonly message?: string | undefined
}

/** The part of io-ts's `Type` that is used here. */
interface Codec<T> {
  readonly name: string
  readonly decode: (input: string) => Either<readonly Refusal[], T>
  readonly encode: (value: T) => unknown
}

/** Where the refusal is, and why. It never quotes the input, which may be a secret. */
function issueOf({ context, message }: Refusal, say: Texts): { message: string; path: string[] } {
  // Each member of a union refuses for itself, and the union's name sums them up.
  const union = message === undefined ? context.findIndex(({ type }) => type._tag === 'UnionType') : -1
  const steps = union < 0 ? context : context.slice(0, union + 1)
  const isKey = (at: number): boolean => at > 0 && !/^(?:Union|Intersection)Type$/.test(steps[at - 1]?.type._tag ?? '')
  return {
    message: message ?? say.expected(steps.at(-1)?.type.name ?? ''),
    path: steps.filter((_, at) => isKey(at)).map(({ key }) => key),
  }
}

/**
 * A value type from an io-ts codec. The codec decodes the text, or data from the configuration, and encodes a value
 * for `unparse` and help. `name` is what help calls the value; it is the codec's name unless set.
 * @example option('--port', codec(NumberFromString, { name: 'port' }))
 */
export function codec<T>(type: Codec<T>, settings: { readonly name?: string } = {}): ValueType<T> {
  if (typeof type?.decode !== 'function' || typeof type.name !== 'string') {
    rejectGrammar('Give codec() an io-ts codec, such as t.string.')
  }
  function print(value: T): string {
    const encoded = type.encode(value)
    return typeof encoded === 'object' ? JSON.stringify(encoded) : String(encoded)
  }
  function speaking(messages: Texts | undefined): ValueType<T> {
    function validate(input: unknown): { value: T } | { issues: ReturnType<typeof issueOf>[] } {
      const decoded = type.decode(input as string)
      if (decoded._tag === 'Right') return { value: decoded.right }
      const issues = decoded.left.map((refusal) => issueOf(refusal, textsOf(messages)))
      return { issues: [...new Map(issues.map((issue) => [JSON.stringify(issue), issue])).values()] }
    }
    return schema({ '~standard': { validate } }, { name: settings.name ?? type.name, print })
  }
  return {
    ...speaking(undefined),
    read: (text: string, messages?: Texts, context?: ReadContext) => speaking(messages).read(text, messages, context),
    readData: (data, messages, context) =>
      (speaking(messages) as Required<ValueType<T>>).readData(data, messages, context),
  }
}
