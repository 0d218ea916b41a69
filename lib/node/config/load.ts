// Runs the program's own source of configuration, the `load` setting.
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { type Line, loadCommands, peekAt } from '../../../combinators/engine/index.js'
import { isGrammarError, type ParseError, plainError, rejectGrammar } from '../../../combinators/errors/errors.js'
import { endSentence, messageOf } from '../../../combinators/errors/text.js'
import type { LineContext, Parsable } from '../../../combinators/grammar/types.js'
import { isMap } from '../../../combinators/values/written.js'
import { envSupplier } from '../../core/environment.js'
import type { ConfigLayer } from '../../core/sources.js'
import { isCliError } from '../../system/failure.js'
import type { Env } from '../../system/io.js'
import { fileError } from '../../system/text-file.js'
import type { Telling } from './data-file.js'
import type { ConfigSettings, LoadedConfig } from './settings.js'

/** Thrown through the loader where it asks for a value that the line gets wrong. */
class Refused extends Error {
  constructor(readonly error: ParseError) {
    super(error.message)
  }
}

function contextOf(line: Line, env: Env): LineContext {
  function resultOf(grammar: Partial<Parsable>): unknown {
    if (!grammar?.node) return rejectGrammar('Give resultOf() a grammar that the program was built from.')
    const result = peekAt(line, grammar.node, { supplier: envSupplier(env) })
    if (result._tag === 'Left') throw new Refused(result.left)
    return result.right
  }
  return { resultOf } as LineContext
}

/** The error for what the loader threw: most likely its library's complaint about the user's file. */
async function failureOf(thrown: unknown, line: Line, { messages, mayShow }: Telling): Promise<ParseError> {
  if (thrown instanceof Refused) return thrown.error
  if (isCliError(thrown) || isGrammarError(thrown)) throw thrown
  const message = messageOf(thrown)
  // Such a complaint may quote the file. Whether that can hold a secret is known once the lazy commands are loaded.
  if (!mayShow(message)) await loadCommands(line.node).catch(() => undefined)
  const reason =
    (mayShow(message) &&
      message
        .trim()
        .replace(/\n\n[\s\S]*/, '')
        .replace(/\s+/g, ' ')) ||
    messages.unreadable
  return plainError('malformed-input', messages.loadFailed(endSentence(reason)))
}

function isLoadedConfig(given: unknown): given is LoadedConfig {
  const { file } = Object(given)
  return 'data' in Object(given) && (file === undefined || typeof file === 'string')
}

/** The configurations that `load` gives, in its order. */
export async function loadedLayers(
  load: NonNullable<ConfigSettings['load']>,
  line: Line,
  env: Env,
  telling: Telling,
): Promise<Either<ParseError, ConfigLayer[]>> {
  const { messages } = telling
  let given: unknown
  try {
    given = await load(contextOf(line, env))
  } catch (thrown) {
    return left(await failureOf(thrown, line, telling))
  }
  const layers: ConfigLayer[] = []
  for (const each of [given].flat().filter(Boolean)) {
    if (!isLoadedConfig(each)) rejectGrammar('Have config.load give { file, data }, a list of them, or nothing.')
    const { file } = each
    const data = each.data ?? {}
    if (!isMap(data)) {
      return left(fileError(file ?? messages.theConfiguration, undefined, messages.notMapOfOptions, messages))
    }
    layers.push(file === undefined ? { data } : { data, file, shownAs: file })
  }
  return right(layers)
}
