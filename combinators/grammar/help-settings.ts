/** How a program's help looks. */
export interface HelpSettings {
  /** Replaces the usage line that help derives from the grammar. */
  readonly usage?: string
  /** Text above every help page. */
  readonly header?: string
  /** Text below every help page. */
  readonly footer?: string
  /** Lists every command below a page's own, such as `db seed`. A lazy command is not loaded for it. */
  readonly commandTree?: boolean
  /** Lists commands and options by name, rather than as they were declared. */
  readonly sortHelp?: boolean
}
