/** Whether the name ends in one of the extensions, in any case. With none, every name does. */
export const hasExtension = (name: string, extensions: readonly string[]): boolean =>
  extensions.length === 0 || extensions.some((extension) => name.toLowerCase().endsWith(extension.toLowerCase()))
