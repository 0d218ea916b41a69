/** How a program's help looks. */
export interface HelpSettings {
  /** Replaces the usage line that help derives from the grammar. */
  readonly usage?: string
  /** Text above every help page. */
  readonly header?: string
  /** Text below every help page. */
  readonly footer?: string
}
