// Most mistakes are answered without a page of help, so in Node its code is loaded only when one is shown.
export { helpFor } from './help-text.js'
