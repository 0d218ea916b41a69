// Gathers a line's sources, the configuration files among them.
import { type Either, right } from 'fp-ts/lib/Either.js'
import { type Line, requestIn } from '../../../combinators/engine/index.js'
import type { ParseError } from '../../../combinators/errors/errors.js'
import { messagesOf, type SomeMessages } from '../../../combinators/errors/messages/catalogue.js'
import { sourceMessages } from '../../../combinators/errors/messages/sources.js'
import type { Sources } from '../../core/sources.js'
import type { Env } from '../../system/io.js'
import type { ConfigPlan } from './layers.js'

/** The sources of a scanned line: the environment and, if `config` is set, the configuration files. */
export async function sourcesFor(
  line: Line,
  env: Env,
  config: ConfigPlan | undefined,
  messages?: SomeMessages,
): Promise<Either<ParseError, Sources>> {
  // Help must work while a file is broken.
  if (!config || requestIn(line)) return right({ env })
  const { readLayers } = await import('./layers.js')
  const layers = await readLayers(line, config, env, messagesOf(sourceMessages, messages?.sources))
  return layers._tag === 'Left' ? layers : right({ env, layers: layers.right })
}
