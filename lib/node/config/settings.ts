/**
 * Where the configuration is read from. The sources are merged, a later one over an earlier one: `name`, `files`,
 * `load`, `option`.
 */
export interface ConfigSettings {
  /**
   * The option that names a file, such as `--config`. It is added unless the grammar declares it. `--[no-]config`
   * also adds `--no-config`, which leaves out every source but the files that the line itself names.
   */
  readonly option?: string | undefined
  /** Unless the option names a file, reads `NAME.json`, `.yaml`, `.yml`, `.jsonc` or `.toml` in the XDG folders. */
  readonly name?: string | undefined
  /**
   * Files to read where they exist.
   * @example ['/etc/ship.toml', '~/.config/ship.toml', 'ship.toml']
   */
  readonly files?: readonly string[] | undefined
  /** Looks for each relative name of `files` in the current folder and then in its parents, and reads the nearest. */
  readonly search?: boolean | undefined
}
