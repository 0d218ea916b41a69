// Each file here is one small program, a static file server, as a user of that library would write it.

/** Hands what the program was given to the harness, which checks it. */
declare function received(...values: unknown[]): void
