import type { Messages } from '../../combinators/errors/messages/catalogue.js'
import { consoleMessages } from '../../combinators/errors/messages/console.js'
import { errorMessages } from '../../combinators/errors/messages/errors.js'
import { helpMessages } from '../../combinators/errors/messages/help.js'
import { processMessages } from '../../combinators/errors/messages/processes.js'
import { runMessages } from '../../combinators/errors/messages/run.js'
import { sourceMessages } from '../../combinators/errors/messages/sources.js'
import { valueMessages } from '../../combinators/errors/messages/values.js'

/** The whole catalogue in English: the list to translate, or texts to build on. */
export const englishMessages: Messages = {
  errors: errorMessages,
  values: valueMessages,
  sources: sourceMessages,
  help: helpMessages,
  run: runMessages,
  processes: processMessages,
  console: consoleMessages,
}
