// The room that answers what a line gave, and what may come next.
export { borrowingsIn } from './borrowed.js'
export { nextAfter } from './next.js'
export { originAt } from './origins.js'
export { peekAt } from './peek.js'
export { rolesIn } from './roles.js'
export { resultIn, visitsIn } from './visits.js'
