import type { LineContext } from '../../../combinators/grammar/contexts.js'

/** A configuration that the program has read itself. */
export interface LoadedConfig {
  /** Where it is from, for messages, origins and relative paths. */
  readonly file?: string | undefined
  /** A map of options, as a file would hold. Anything else is reported to the user; nothing counts as empty. */
  readonly data: unknown
}

// biome-ignore lint/suspicious/noConfusingVoidType: a function without a `return` must fit.
type Loaded = LoadedConfig | readonly LoadedConfig[] | null | undefined | void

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
  /**
   * The program's own source, such as a JavaScript file. In a list, a later one wins. Its `resultOf` sees the line, the
   * environment and the defaults, and gives `undefined` for what none of them gives.
   * @example async () => ({ file, data: (await import(file)).default })
   */
  readonly load?: ((context: LineContext) => Loaded | PromiseLike<Loaded>) | undefined
}
