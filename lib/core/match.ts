// Apart from the other helpers for an Either, since it alone needs the whole of that module of fp-ts.
export { matchW as match } from 'fp-ts/lib/Either.js'
