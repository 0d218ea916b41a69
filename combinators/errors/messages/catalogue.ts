// Only types are imported here, so that each section's English loads with the code that shows it.

import type { ConsoleMessages } from './console.js'
import type { ErrorMessages } from './errors.js'
import type { HelpMessages } from './help.js'
import type { ProcessMessages } from './processes.js'
import type { RunMessages } from './run.js'
import type { SourceMessages } from './sources.js'
import type { ValueMessages } from './values.js'

/** Every text that an end user sees. A text with facts in it is a function of them; users' text arrives escaped. */
export interface Messages {
  /** For mistakes on the line. */
  readonly errors: ErrorMessages
  /** For value types: their names in help, and why they refuse a text. */
  readonly values: ValueMessages
  /** For the environment, configuration files and other files. */
  readonly sources: SourceMessages
  /** For help, manual pages and the layout of an error. */
  readonly help: HelpMessages
  /** For `run`: its built-ins, warnings and prompts. */
  readonly run: RunMessages
  /** For other programs that are started. */
  readonly processes: ProcessMessages
  /** For the console. */
  readonly console: ConsoleMessages
}

/** Any of the texts, by section. */
export type SomeMessages = { readonly [Section in keyof Messages]?: Partial<Messages[Section]> }

// By the English too, since a part of a section may be merged with the same texts of the program's as the whole.
const merged = new WeakMap<object, WeakMap<object, object>>()

/** One section's texts: the program's own where it has them, and otherwise the English. */
export function messagesOf<Section extends object>(english: Section, own: Partial<Section> | undefined): Section {
  if (!own) return english
  const given = (): [string, unknown][] => Object.entries(own).filter(([, text]) => text !== undefined)
  const known = merged.get(english) ?? new WeakMap<object, object>()
  const section = known.get(own) ?? { ...english, ...Object.fromEntries(given()) }
  merged.set(english, known.set(own, section))
  return section as Section
}
