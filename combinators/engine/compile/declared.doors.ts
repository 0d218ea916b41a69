// Only help, completion and configuration ask what a scope declares.
export { declaredInScope } from './declared.js'
