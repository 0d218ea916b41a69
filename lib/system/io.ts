// The arguments, variables and streams that a program runs with.

/** Environment variables. */
export type Env = Readonly<Record<string, string | undefined>>

/** Somewhere to write, such as `process.stdout`. */
export interface Output {
  write(text: string): unknown
  readonly isTTY?: boolean | undefined
  readonly columns?: number | undefined
  readonly rows?: number | undefined
}

/** What a program runs in. Each defaults to the process's own. */
export interface Surroundings {
  /** The arguments without the program's name. */
  readonly argv?: readonly string[]
  /** The environment variables. */
  readonly env?: Env
  /** Gets help, the version and completions. */
  readonly stdout?: Output
  /** Gets errors and warnings. */
  readonly stderr?: Output
}

/** The surroundings, with the defaults filled in. */
export interface Io extends Required<Surroundings> {
  /** Whether to use colour, where the program or its line has said so. */
  color?: boolean | undefined
}

/** Fills in the defaults. The process's streams are opened only when they are used. */
export function ioOf(settings: Surroundings): Io {
  return {
    argv: settings.argv ?? process.argv.slice(2),
    env: settings.env ?? process.env,
    get stdout() {
      return settings.stdout ?? process.stdout
    },
    get stderr() {
      return settings.stderr ?? process.stderr
    },
  }
}

/** What the variables say about colour, if anything. */
function colorIn(env: Env): boolean | undefined {
  const isOn = (value: string): boolean => !/^(?:0|false)$/.test(value)
  if (env.FORCE_COLOR) return isOn(env.FORCE_COLOR)
  if (env.NO_COLOR || env.NODE_DISABLE_COLORS) return false
  if (env.CLICOLOR_FORCE && isOn(env.CLICOLOR_FORCE)) return true
  return env.CLICOLOR === '0' || env.TERM === 'dumb' ? false : undefined
}

/** The width and colour for a stream: by the program's choice, then the variables, then whether it is a terminal. */
export function styleOf(stream: Output, env: Env, chosen?: boolean): { width: number; color: boolean } {
  const columns = /^[1-9]\d{0,3}$/.test(env.COLUMNS ?? '') ? Number(env.COLUMNS) : undefined
  return { width: columns ?? ((stream.isTTY && stream.columns) || 80), color: chosen ?? colorIn(env) ?? !!stream.isTTY }
}
