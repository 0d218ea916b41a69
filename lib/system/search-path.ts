// The two facts about the system that a search for a program or a file needs.

/** The folders in a list such as `PATH`, which Windows separates by `;` and other systems by `:`. */
export const foldersIn = (list: string): string[] => list.split(process.getBuiltinModule('node:path').delimiter)

/** Throws unless this process may execute the file, or enter the folder. */
export function checkExecutable(path: string): void {
  const { accessSync, constants } = process.getBuiltinModule('node:fs')
  accessSync(path, constants.X_OK)
}
