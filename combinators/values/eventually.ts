// Results that are promises only where a user's reader is async.
import type { Either } from 'fp-ts/lib/Either.js'

/** A value or a refused, now or later. */
export type Eventually<T> = Either<string, T> | PromiseLike<Either<string, T>>

/** Whether the result has to be awaited. */
export const isPending = <T>(result: T | PromiseLike<T>): result is PromiseLike<T> =>
  typeof (result as Partial<PromiseLike<T>> | undefined)?.then === 'function'

/** Goes on with the result: at once, unless it has to be awaited. */
export const whenReady = <T, U>(result: T | PromiseLike<T>, next: (ready: T) => Eventually<U>): Eventually<U> =>
  isPending(result) ? Promise.resolve(result).then(next) : next(result)

/** The result as the public `read` is typed. That stays synchronous, and the engine looks for a promise. */
export const asRead = <T>(result: Eventually<T>): Either<string, T> => result as Either<string, T>
