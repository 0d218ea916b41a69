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
export type Io = Required<Surroundings>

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

/** The width and colour for a stream, by `COLUMNS`, `NO_COLOR`, `FORCE_COLOR` and whether it is a terminal. */
export function styleOf(stream: Output, env: Env): { width: number; color: boolean } {
  const columns = /^[1-9]\d{0,3}$/.test(env.COLUMNS ?? '') ? Number(env.COLUMNS) : undefined
  const color = env.FORCE_COLOR
    ? !/^(?:0|false)$/.test(env.FORCE_COLOR)
    : !!stream.isTTY && !env.NO_COLOR && env.TERM !== 'dumb'
  return { width: columns ?? ((stream.isTTY && stream.columns) || 80), color }
}
