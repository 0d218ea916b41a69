import type { SomeMessages } from '../errors/messages/catalogue.js'
import type { HelpSettings } from './help-settings.js'

/** What a program says about itself, and how it reads a line. */
export interface ProgramSettings extends HelpSettings {
  /** Printed by `--version`, which exists only when this is set. */
  readonly version?: string | undefined
  /** Replaces any of the texts that end users see. */
  readonly messages?: SomeMessages | undefined
  /** The names of the option that asks for help: `'-h, --help'` unless set, and none if false. */
  readonly helpOption?: string | false
  /** The names of the option that asks for the version: `'--version'` unless set, and none if false. */
  readonly versionOption?: string | false
  /** The name of the command that asks for help: `'help'` unless set, and none if false. */
  readonly helpCommand?: string | false
  /** Accept unambiguous prefixes of long options and commands. */
  readonly abbreviate?: boolean
  /** Give each option without a short name the first free letter of its long one. */
  readonly autoShort?: boolean
  /**
   * Lets a variable stand in for every long option, after those of its own `.env()`. With `'APP'`, `--dry-run` falls
   * back to `APP_DRY_RUN`, and the `--port` of the command `serve` to `APP_SERVE_PORT`.
   */
  readonly envPrefix?: string | undefined
  /** Set to false to refuse `-abc` and `-xvalue`, so that an unknown `-codec` is not read as `-c odec`. */
  readonly clusters?: boolean
}
