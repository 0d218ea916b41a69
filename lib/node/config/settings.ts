/**
 * Where the configuration is read from. Files are merged, a later one over an earlier one: that of `name`, then
 * `files`, then those of `option`.
 */
export interface ConfigSettings {
  /** The option that names a file, such as `--config`. It is added unless the grammar declares it. */
  readonly option?: string | undefined
  /** Unless the option names a file, reads `NAME.json`, `.yaml`, `.yml`, `.jsonc` or `.toml` in the XDG folder. */
  readonly name?: string | undefined
  /**
   * Files to read where they exist.
   * @example ['/etc/ship.toml', '~/.config/ship.toml', 'ship.toml']
   */
  readonly files?: readonly string[] | undefined
}
