// Supplies what the line left out from the environment.
import type { Entered, Supplied, Supplier } from '../../combinators/engine/index.js'
import type { SomeMessages } from '../../combinators/errors/messages/catalogue.js'
import { variableText } from '../../combinators/errors/messages/variable.js'
import { type LeafNode, NOTHING } from '../../combinators/grammar/tree.js'
import { wordsIn } from './tuple-words.js'

type Variables = Readonly<Record<string, string | undefined>>

/** A variable as the origin of a value. Its label is needed only for an error. */
class Variable {
  readonly source = 'env'
  constructor(
    readonly name: string,
    private readonly messages: SomeMessages | undefined,
  ) {}

  get label(): string {
    return (this.messages?.sources?.variable ?? variableText)(this.name)
  }
}

function occurrenceFrom(node: LeafNode, text: string, setting: Variable): Supplied {
  const arity = node.kind === 'option' && node.arity
  const texts = arity === 'tuple' ? wordsIn(text) : arity === 'variadic' ? [text] : undefined
  return { text, setting, words: texts?.map((word) => ({ text: word, setting })) }
}

// Reading `process.env` is slow, so each variable is read once, and only where the line gives nothing.
function supplyFromEnv(entered: Entered, env: Variables): void {
  for (const node of entered.lacking) {
    for (const name of node.env ?? NOTHING) {
      const value: unknown = env[name]
      if (
        value === undefined ||
        value === null ||
        value === '' ||
        (typeof value !== 'string' && !Object.hasOwn(env, name))
      )
        continue
      entered.offer(node, [occurrenceFrom(node, String(value), new Variable(name, entered.messages))])
      break
    }
  }
}

/** The environment alone, as the engine asks it. Unlike `supplierOf`, it brings no configuration code into a bundle. */
export const envSupplier =
  (env: Variables): Supplier =>
  (entered) =>
    supplyFromEnv(entered, env)
