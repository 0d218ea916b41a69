/** Values keyed by long option names without the dashes, nested under command names. */
export type ConfigData = Readonly<Record<string, unknown>>

/** One of several configurations. */
export interface ConfigLayer {
  readonly data: ConfigData
  /** The file that it was read from. */
  readonly file?: string
  /** What messages call that file. */
  readonly shownAs?: string
}
