/** Where a value came from. `index` is the token that holds it. */
export type Origin =
  | { readonly source: 'argv'; readonly index: number }
  | { readonly source: 'borrowed'; readonly index: number; readonly from: string }
  | { readonly source: 'env'; readonly variable: string }
  | { readonly source: 'config'; readonly key: string; readonly file?: string }
  | { readonly source: 'prompt' }
  | { readonly source: 'default' }
