/** Stands in for a result once its fault is reported. Registered, so that two copies of the package agree. */
export const FAILED: unique symbol = Symbol.for('argweave.failed')

/** Whether a result is `FAILED`. Asking for its type first spares V8 a general comparison. */
export const isFailed = (value: unknown): boolean => typeof value === 'symbol' && value === FAILED
