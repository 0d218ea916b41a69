// Supplies what the line left out, from the environment and then the configuration.

import type { Entered, Supplied, Supplier } from '../../combinators/engine/index.js'
import { messagesOf } from '../../combinators/errors/messages/catalogue.js'
import { type SourceMessages, sourceMessages } from '../../combinators/errors/messages/sources.js'
import { type LeafNode, NOTHING } from '../../combinators/grammar/tree.js'
import { supplyFromConfig } from './config/doors.js'
import type { ConfigLayer } from './config/layer.js'
import { wordsIn } from './tuple-words.js'

export type { ConfigData, ConfigLayer } from './config/layer.js'

/** Where values come from when the line does not give them. */
export interface Sources {
  /** Environment variables, such as `process.env`. An empty one counts as unset. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined
  /** Values keyed by long option names without the dashes, nested under command names. */
  readonly config?: Readonly<Record<string, unknown>> | undefined
  /** @internal Configurations to use instead of `config`, the nearest first. */
  readonly layers?: readonly ConfigLayer[] | undefined
}

/** A variable as the origin of a value. Its label is needed only for an error. */
class Variable {
  readonly source = 'env'
  constructor(
    readonly name: string,
    private readonly say: SourceMessages,
  ) {}

  get label(): string {
    return this.say.variable(this.name)
  }
}

function occurrenceFrom(node: LeafNode, text: string, setting: Variable): Supplied {
  const arity = node.kind === 'option' && node.arity
  const texts = arity === 'tuple' ? wordsIn(text) : arity === 'variadic' ? [text] : undefined
  return { text, setting, words: texts?.map((word) => ({ text: word, setting })) }
}

// Reading `process.env` is slow, so each variable is read once, and only where the line gives nothing.
function supplyFromEnv(entered: Entered, env: NonNullable<Sources['env']>, say: SourceMessages): void {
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
      entered.offer(node, [occurrenceFrom(node, String(value), new Variable(name, say))])
      break
    }
  }
}

/** The sources as the engine asks them. Nothing is read for a command that was not chosen. */
export function supplierOf(sources: Sources): Supplier | undefined {
  const { env, config, layers = config && [{ data: config }] } = sources
  if (!env && !layers) return undefined
  return (entered) => {
    const say = messagesOf(sourceMessages, entered.messages?.sources)
    if (env) supplyFromEnv(entered, env, say)
    layers?.forEach((layer, at) => void supplyFromConfig(entered, layer, at, say))
  }
}
