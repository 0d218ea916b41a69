// Supplies what the line left out, from the environment and then the configuration.

import type { Supplier } from '../../combinators/engine/index.js'
import { supplyFromConfig } from './config/doors.js'
import type { ConfigLayer } from './config/layer.js'
import { envSupplier } from './environment.js'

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

/** @internal The sources as the engine asks them. Nothing is read for a command that was not chosen. */
export function supplierOf(sources: Sources): Supplier | undefined {
  const { env, config, layers = config && [{ data: config }] } = sources
  const fromEnv = env ? envSupplier(env) : undefined
  if (!layers) return fromEnv
  return (entered) => {
    fromEnv?.(entered)
    if (!entered.isOccurrence) layers.forEach((layer, at) => void supplyFromConfig(entered, layer, at))
  }
}
