// The way into this folder for `run`, which loads it only for a program that has the `config` setting.
import { type Either, right } from 'fp-ts/lib/Either.js'
import type { Line } from '../../../combinators/engine/index.js'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { messagesOf } from '../../../combinators/errors/messages/catalogue.js'
import { sourceMessages } from '../../../combinators/errors/messages/sources.js'
import { printable } from '../../../combinators/errors/text.js'
import { type ItemNode, labelOf, type OptionNode, type ProgramNode } from '../../../combinators/grammar/tree.js'
import { keysOf } from '../../core/config-names.js'
import type { ConfigData, Sources } from '../../core/sources.js'
import type { Io } from '../../system/io.js'
import { runMessagesOf } from '../messages.js'
import { readLayers } from './layers.js'
import type { ConfigSettings } from './settings.js'

/** What is needed here of a call of `run`. */
interface Configured {
  readonly node: ProgramNode
  readonly io: Io
  readonly settings: { readonly config?: ConfigSettings | undefined }
  readonly config: OptionNode | undefined
  readonly noConfig?: OptionNode | undefined
  readonly completion: ItemNode | undefined
}

/** Whether a configuration sets an option that `run` added, and heeds only on the line. */
const setsBuiltin = (data: ConfigData, item: ItemNode | undefined, { builtins }: ProgramNode): boolean =>
  item?.kind === 'option' &&
  builtins.includes(item) &&
  keysOf(item).some((key) => Object.hasOwn(data, key) && data[key] !== null)

/** The environment and the configuration of a scanned line. */
export async function configuredSources(call: Configured, line: Line): Promise<Either<ParseError, Sources>> {
  const { node, io } = call
  const { messages } = node.settings
  const plan = { ...call.settings.config, option: call.config, off: call.noConfig }
  const say = messagesOf(sourceMessages, messages?.sources)
  const layers = await readLayers(line, plan, io.env, say)
  if (layers._tag === 'Left') return layers
  for (const { data, shownAs = say.theConfiguration } of layers.right) {
    const idle = [call.config, call.noConfig, call.completion].find((item) => setsBuiltin(data, item, node))
    if (!idle) continue
    const { warn } = await import('../report.js')
    warn(runMessagesOf(node).ignoredInConfig(labelOf(idle), printable(shownAs)), io, messages)
  }
  return right({ env: io.env, layers: layers.right })
}
