import type { ErrorMessages } from '../errors/messages/errors.js'
import type { ValueMessages } from '../errors/messages/values.js'

/** For each token that holds a secret, the character at which it starts. */
export type Secrets = ReadonlyMap<number, number>

/** What a fault needs to put itself into words. */
export interface Telling {
  readonly messages: ErrorMessages
  readonly valueMessages: ValueMessages
  readonly secrets: Secrets
}
