/** What help calls the values of the commonest types. A correct line needs no other text of the `values` section. */
export const valueNames = {
  stringName: 'string',
  integerName: 'integer',
  numberName: 'number',
  countName: 'count',
  booleanName: 'boolean',
  choiceName: 'choice',
}
