/** The only texts of `run` that every start needs. They stand apart so that the others need not load. */
export const completionItemMessages = {
  /** What help says of the `completion` command or option. */
  completionSummary: 'Print the completion script for a shell',
  /** What help calls its value. */
  shellPlaceholder: 'shell',
}
