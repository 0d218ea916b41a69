export type { TaskEither } from 'fp-ts/lib/TaskEither.js'
export { codec } from './codec.js'
export { Alt, Applicative, alt, apS, Do, Functor, map, URI } from './instances.js'
export { parseTask } from './parse-task.js'
