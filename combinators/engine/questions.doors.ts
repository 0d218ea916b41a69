// The door of the room that answers what a line gave, and what may come next.
export { borrowingsIn, nextAfter, originAt, peekAt, resultIn, rolesIn, visitsIn } from './questions/index.js'
